import { assertEquals, assertLess, assertMatch } from "@std/assert";
import { openSandbox } from "../../../lib/wine/cache.ts";
import { startDisplay } from "../../../lib/wine/display.ts";
import { runCli } from "../../support/cli.ts";
import {
  canMount,
  evaluateInWine,
  fakePrograms,
  startInWine,
} from "../../support/wine.ts";

const OPEN_NOTEPAD = `
  await using notepad = await winrig.launch("notepad.exe");
  const window = await notepad.window();`;

Deno.test("the desktop is on the user's display with --show, and only then", async () => {
  await using sandbox = openSandbox();
  const { DISPLAY, XAUTHORITY } = await startDisplay(sandbox);
  const env = { DISPLAY, XAUTHORITY };
  for (const [flags, expected] of [[[], 0], [["--show"], 1]]) {
    await using run = startInWine(
      `${OPEN_NOTEPAD} console.log("open"); await new Response(Deno.stdin.readable).text();`,
      { flags, env },
    );
    await run.line();
    const { stdout } = await runCli(["windows", "--json"], { env });
    const titles = JSON.parse(stdout).map(({ title }) => title);
    assertEquals(titles, Array(expected).fill("Wine Desktop"));
    assertEquals((await run.finish()).code, 0);
  }
});

Deno.test("--show fails without a display, instead of showing nothing", async () => {
  const { code, stderr } = await runCli(["wine", "--show", "--", "eval", "1"], {
    env: { DISPLAY: "" },
  });
  assertEquals(code, 1);
  assertMatch(stderr, /Cannot show the Wine desktop: .*DISPLAY/);
});

Deno.test(
  "a run has a desktop where /tmp/.X11-unix is read-only, as under WSL2",
  {
    ignore: !canMount,
  },
  async () => {
    const sockets = "/tmp/.X11-unix";
    const [title, display] = await evaluateInWine(
      `${OPEN_NOTEPAD} return [window.title, Deno.env.get("DISPLAY")];`,
      // deno-fmt-ignore
      { through: ["bwrap", "--dev-bind", "/", "/", "--tmpfs", sockets, "--remount-ro", sockets] },
    );
    assertMatch(title, /Notepad/);
    assertMatch(display, /^:\d{4,}$/);
  },
);

Deno.test("an X server that fails is quoted briefly", async () => {
  using tools = fakePrograms({ Xvfb: "seq 178000 >&2; exit 1" });
  const { code, stderr } = await runCli(["wine", "--", "eval", "1"], {
    env: { PATH: tools.searchPath },
  });
  assertEquals(code, 1);
  assertMatch(stderr, /Cannot start Xvfb: [^]*178000/);
  assertLess(stderr.length, 1000);
});
