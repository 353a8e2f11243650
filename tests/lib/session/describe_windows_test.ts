import { assertEquals, assertMatch, assertObjectMatch } from "@std/assert";
import { describeSession } from "../../../session.ts";
import { hasAdministratorRights } from "../../support/locks/administrators.ts";
import { repoPath, tempFolder } from "../../support/paths.ts";
import { startPeer, uniqueName } from "../../support/peer.ts";
import { program } from "../../support/programs.ts";
import { cPrograms, inWine, skipUnless } from "../../support/requirements.ts";

async function describeIn(place, name = uniqueName()) {
  using folder = tempFolder();
  const report = `${folder.path}\\report`;
  const script = repoPath("tests/support/locks/describe.ts");
  const command =
    `"${Deno.execPath()}" run -A --no-config "${script}" "${report}"`;
  await using peer = startPeer(program("start_in"), [place, name, command]);
  const { code, stderr } = await peer.finish();
  assertEquals(code, 0, stderr);
  return JSON.parse(Deno.readTextFileSync(report));
}

Deno.test("the test desktop is interactive", () => {
  assertObjectMatch(describeSession(), {
    interactive: true,
    reason: undefined,
    windowStation: "WinSta0",
    desktop: "Default",
    subsystem: "console",
    wine: Deno.env.has("WINELOADER"),
  });
});

Deno.test("under Wine the runner is elevated", skipUnless(inWine), () => {
  assertObjectMatch(describeSession(), { elevated: true, integrity: "high" });
});

Deno.test(
  "a real service is not interactive",
  skipUnless(cPrograms, () => hasAdministratorRights),
  async () => {
    const { interactive, reason, windowStation } = await describeIn("service");
    assertEquals(interactive, false);
    assertMatch(reason, /runs as a service/);
    assertMatch(windowStation, /service/i);
  },
);

Deno.test(
  "nor is an invisible window station",
  skipUnless(cPrograms),
  async () => {
    const { interactive, reason } = await describeIn("station");
    assertEquals(interactive, false);
    assertMatch(reason, /invisible window station/);
  },
);

Deno.test(
  "another desktop is named, and on Windows gets no input",
  skipUnless(cPrograms),
  async () => {
    const name = uniqueName();
    const { reason, desktop, wine } = await describeIn("desktop", name);
    assertEquals(desktop, name);
    // Wine does not answer UOI_IO.
    if (!wine) assertMatch(reason, /gets no input/);
  },
);

Deno.test(
  "a console closes with the process only if nobody shares it",
  skipUnless(cPrograms),
  async () => {
    const redirected = { stdin: false, stdout: false, stderr: false };
    assertEquals((await describeIn("own-console")).console, {
      attached: true,
      closesOnExit: true,
      redirected,
    });
    assertObjectMatch((await describeIn("shared-console")).console, {
      attached: true,
      closesOnExit: false,
    });
    assertObjectMatch((await describeIn("no-console")).console, {
      attached: false,
      closesOnExit: false,
    });
  },
);
