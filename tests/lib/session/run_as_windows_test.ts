import {
  assert,
  assertEquals,
  assertFalse,
  assertObjectMatch,
  assertRejects,
  assertThrows,
} from "@std/assert";
import { trackIn } from "../../../lib/base/tracker.ts";
import { NamedMutex } from "../../../mutex.ts";
import { launch } from "../../../process.ts";
import { test as harnessTest } from "../../../harness.ts";
import { describeSession, runAs } from "../../../session.ts";
import {
  ADMINISTRATORS_ONLY,
  hasAdministratorRights,
} from "../../support/locks/administrators.ts";
import { tempFolder } from "../../support/paths.ts";
import { runScript, uniqueName } from "../../support/peer.ts";

/** A test that can ask a real access check whether it has an administrator's rights. */
function test(name, body) {
  Deno.test(name, { ignore: !hasAdministratorRights }, () => {
    using mutex = NamedMutex.create(uniqueName(), {
      access: { sddl: ADMINISTRATORS_ONLY },
    });
    const isAdmitted = () => {
      try {
        NamedMutex.open(mutex.name)[Symbol.dispose]();
        return true;
      } catch (error) {
        assertEquals(error.code, 5);
        return false;
      }
    };
    const tracker = new Set();
    assert(isAdmitted());
    trackIn(tracker, () => body(isAdmitted));
    assert(isAdmitted());
    assertEquals([...tracker], []);
  });
}

function fail() {
  throw new Error("failed inside");
}

test("the function runs without an administrator's rights", (isAdmitted) => {
  assertEquals(runAs("restricted", isAdmitted), false);
  assertObjectMatch(runAs("restricted", describeSession), {
    administrator: true,
    elevated: false,
  });
});

test("the outer identity is back after a nested call, and after a throw", (isAdmitted) => {
  runAs("restricted", () => {
    assertFalse(runAs("restricted", isAdmitted));
    assertFalse(isAdmitted());
    assertThrows(() => runAs("restricted", fail), Error, "failed inside");
    assertFalse(isAdmitted());
  });
  assertThrows(() => runAs("restricted", fail), Error, "failed inside");
});

test("a function that returns a promise is refused", () => {
  assertThrows(
    () => runAs("restricted", () => Promise.resolve()),
    TypeError,
    "must be synchronous",
  );
});

test("a failed logon runs nothing, keeps the identity and shows no password", (isAdmitted) => {
  const user = uniqueName("none");
  runAs("restricted", () => {
    const error = assertThrows(
      () => runAs({ user, password: "hunter2" }, fail),
      Error,
      `as "${user}"`,
    );
    assertFalse(
      Deno.inspect(error, { depth: 9, showHidden: true }).includes("hunter2"),
    );
    assertFalse(isAdmitted());
  });
});

// A step that is recorded must not put the launch off until the identity has gone.
harnessTest("no program is launched with the outer identity", {}, async () => {
  using folder = tempFolder();
  const start = () =>
    launch("cmd.exe", { args: ["/c", "mkdir", "ran"], cwd: folder.path });
  const [launching] = runAs("restricted", () => [start()]);
  await assertRejects(() => launching, Error, 'launch "cmd.exe": inside runAs');
  assertThrows(() => runAs("restricted", start), TypeError, "synchronous");
  assertEquals([...Deno.readDirSync(folder.path)], []);

  await using app = await start();
  assertEquals((await app.wait()).code, 0);
  assertEquals([...Deno.readDirSync(folder.path)].length, 1);
});

Deno.test("the session id is known when it is first asked for inside", async () => {
  const { stdout, stderr } = await runScript(
    `import { describeSession, runAs } from "@winrig/winrig/session";
    console.log(String(runAs("restricted", describeSession).sessionId));`,
  );
  assertEquals(stdout.trim(), `${describeSession().sessionId}`, stderr);
});
