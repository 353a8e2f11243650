import { assertRejects } from "@std/assert";
import { FakeTime } from "@std/testing/time";
import * as winrig from "../../mod.ts";
import { never } from "../support/logged.ts";
import { uniqueName } from "../support/peer.ts";

const { AssertionError, fixture, NamedMutex, setUp, TimeoutError } = winrig;
const soon = { timeout: 50 };

Deno.test("FakeTime does not freeze a setup's time limit", async () => {
  using _time = new FakeTime();
  const stuck = fixture({ name: "stuck", ...soon, setup: never });
  await assertRejects(() => setUp({ stuck }), TimeoutError);
});

Deno.test("FakeTime does not freeze waits and assertions", async () => {
  using _time = new FakeTime();
  const name = uniqueName();
  await assertRejects(
    () => winrig.waitForWindow({ title: name }, soon),
    TimeoutError,
  );
  await assertRejects(
    () => winrig.assertMutexExists(name, soon),
    AssertionError,
  );
  using mutex = NamedMutex.create(name);
  using _guard = await mutex.acquire();
  await assertRejects(() => mutex.acquire(soon), TimeoutError);
});
