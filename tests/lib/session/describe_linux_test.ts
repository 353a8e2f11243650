import {
  assertEquals,
  assertMatch,
  assertObjectMatch,
  assertThrows,
} from "@std/assert";
import { UnsupportedPlatformError } from "../../../lib/base/errors.ts";
import { describeSession, runAs } from "../../../session.ts";
import { repoPath, tempFolder } from "../../support/paths.ts";
import { startPeer } from "../../support/peer.ts";

/** What a Deno sees when `wrap` has made a shell command of its own command. */
async function describeUnder(wrap, env = {}) {
  using folder = tempFolder();
  await using peer = startPeer("sh", [
    "-c",
    wrap('"$DENO" run -A --no-config "$SCRIPT" "$REPORT"'),
  ], {
    env: {
      ...env,
      SHELL: "/bin/sh",
      DENO: Deno.execPath(),
      SCRIPT: repoPath("tests/support/locks/describe.ts"),
      REPORT: `${folder.path}/report`,
    },
  });
  const { code, stdout, stderr } = await peer.finish();
  assertEquals(code, 0, stdout + stderr);
  return JSON.parse(Deno.readTextFileSync(`${folder.path}/report`));
}

Deno.test("the test display is interactive, and Windows' facts are absent", () => {
  assertObjectMatch(describeSession(), {
    interactive: true,
    desktop: Deno.env.get("DISPLAY"),
    elevated: Deno.uid() === 0,
    windowStation: undefined,
    integrity: undefined,
    subsystem: undefined,
    wine: false,
  });
  assertThrows(() => runAs("restricted", () => {}), UnsupportedPlatformError);
});

Deno.test("with no display, or one that is not valid, it says which", async () => {
  for (
    const [DISPLAY, why] of [["", /DISPLAY is not set/], [
      "nonsense",
      /"nonsense" does not answer/,
    ]]
  ) {
    const { interactive, reason } = await describeUnder((deno) => deno, {
      DISPLAY,
      WAYLAND_DISPLAY: "",
    });
    assertEquals(interactive, false);
    assertMatch(reason, why);
  }
});

Deno.test("a terminal closes with the process only if that leads its session", async () => {
  const terminal = { stdin: false, stdout: false, stderr: false };
  const leader = await describeUnder((deno) =>
    `script -qec 'exec ${deno}' /dev/null`
  );
  assertEquals(leader.console, {
    attached: true,
    closesOnExit: true,
    redirected: terminal,
  });
  const child = await describeUnder((deno) =>
    `script -qec '${deno} >/dev/null; true' /dev/null`
  );
  assertEquals(child.console, {
    attached: true,
    closesOnExit: false,
    redirected: { ...terminal, stdout: true },
  });
  const detached = await describeUnder((deno) => `setsid -w ${deno}`);
  assertObjectMatch(detached.console, { attached: false, closesOnExit: false });
});
