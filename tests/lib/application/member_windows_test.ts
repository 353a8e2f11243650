import {
  assert,
  assertEquals,
  assertMatch,
  assertNotEquals,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import { timeoutOf } from "../../../lib/base/wait.ts";
import { desktop } from "../../../fixtures/desktop.ts";
import { now } from "../../../lib/base/clock.ts";
import { TimeoutError } from "../../../lib/base/errors.ts";
import { test } from "../../../harness.ts";
import { uniqueName } from "../../support/peer.ts";
import { launchActor, watch } from "../../support/process/actors.ts";

// Others see a window before its program does, and must not close it that soon.
const untilShown = (app) => app.waitForLine("shown");

test(
  "a window is found after its launchers have exited, and closes when asked",
  { desktop },
  async () => {
    const title = uniqueName();
    await using app = await launchActor(
      ["handoff", "handoff", "window", title],
      { closeTimeout: timeoutOf({}) },
    );
    await app.wait();
    const window = await app.window({ title });
    assertNotEquals(window.pid, app.pid);
    assertEquals((await app.window()).id, window.id);
    await untilShown(app);
    await app[Symbol.asyncDispose]();
    assertEquals(app.stdout, "closed\n");
  },
);

test(
  "another program's window is neither found nor closed",
  { desktop },
  async () => {
    const title = uniqueName();
    await using owner = await launchActor(["window", title], {
      closeTimeout: timeoutOf({}),
    });
    const window = await owner.window({ title });
    {
      // It has no window to ask, so disposal does not wait for it.
      await using other = await launchActor(["stay"], {
        closeTimeout: Infinity,
      });
      const { message } = await assertRejects(
        () => other.window({ title }, { timeout: 100 }),
        TimeoutError,
      );
      assertMatch(message, /belongs to another process[^]*it is still running/);
    }
    assert(window.exists);
    await untilShown(owner);
    await owner[Symbol.asyncDispose]();
    assertEquals(owner.exitCode, 42);
  },
);

test("a program that stays on is given closeTimeout, and then ended", {
  desktop,
}, async () => {
  await using app = await launchActor(["stubborn", uniqueName()], {
    closeTimeout: 300,
  });
  await untilShown(app);
  using tree = watch([app.pid]);
  const start = now();
  await app[Symbol.asyncDispose]();
  assert(now() - start >= 300);
  assertEquals(tree.running(), []);
});

test(
  "with closeTimeout 0 a program is ended without being asked",
  { desktop },
  async () => {
    await using app = await launchActor(["window", uniqueName()], {
      closeTimeout: 0,
    });
    await app.window();
    await app[Symbol.asyncDispose]();
    assertNotEquals(app.exitCode, 42);
    assertEquals(app.stdout, "");
  },
);

Deno.test("when the launcher's child fails, the wait shows what the child wrote", async () => {
  await using app = await launchActor(["handoff", "fail", "3"]);
  const { message } = await assertRejects(() =>
    app.window({}, { timeout: Infinity })
  );
  assertStringIncludes(
    message,
    "it ended with exit code 0, and left no process behind",
  );
  assertStringIncludes(message, "no licence");
});
