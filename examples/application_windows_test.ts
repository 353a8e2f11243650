// Launching programs: one that hands off to a child, and one that only prints.
import { assertEquals } from "@std/assert";
import {
  application,
  desktop,
  launch,
  processName,
  setDefaultTimeout,
  test,
} from "@winrig/winrig";

setDefaultTimeout(60_000);

// cmd.exe starts the program and exits, as many launchers and updaters do.
const launcher = application("cmd.exe", {
  args: [
    "/d",
    "/c",
    "start",
    "",
    "/b",
    Deno.execPath(),
    "run",
    "--allow-ffi",
    "main.ts",
  ],
  cwd: `${import.meta.dirname}/reception`,
});

test("the window is found though the launcher has exited", {
  desktop,
  launcher,
}, async ({ launcher }) => {
  await launcher.wait();
  const form = await launcher.window({ className: "WinrigReception" });

  assertEquals(processName(form.pid), "deno.exe");
});

Deno.test("a program's output and exit code are kept", async () => {
  await using app = await launch(Deno.execPath(), {
    args: ["eval", "console.log(Deno.env.get('GREETING')); Deno.exit(3)"],
    env: { GREETING: "50% & rising" },
  });
  const { code, stdout } = await app.wait();

  assertEquals([code, stdout], [3, "50% & rising\n"]);
});
