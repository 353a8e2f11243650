import { assert, assertEquals, assertFalse, assertRejects } from "@std/assert";
import { sleep } from "../../../lib/base/clock.ts";
import { inspectMutex } from "../../../lib/mutex/inspect.ts";
import { NamedMutex } from "../../../mutex.ts";
import { LockRequest } from "../../../lib/mutex/request.ts";
import { win32Mutexes } from "../../../lib/mutex/win32/backend.ts";
import { ask, holder, otherProcess } from "../../support/locks/peers.ts";
import { uniqueName } from "../../support/peer.ts";

const pause = new Int32Array(new SharedArrayBuffer(4));

/** Leaves a started thread in the pool, so that the next wait begins without this thread's help. */
async function warmUp() {
  using mutex = NamedMutex.create(uniqueName());
  await using peer = await holder(mutex.name);
  const waiting = mutex.acquire();
  await ask(peer, "release");
  (await waiting)[Symbol.dispose]();
}

/** Blocks this thread, so that the news of the grant cannot arrive. */
function blockUntil(condition) {
  for (let left = 60_000; !condition(); left--) {
    assert(left > 0, `Never true: ${condition}`);
    Atomics.wait(pause, 0, 0, 1);
  }
}

for (const abandoned of [false, true]) {
  Deno.test(`an abort that crosses the grant passes the lock on, ${abandoned ? "still" : "not"} abandoned`, async () => {
    await warmUp();
    using mutex = NamedMutex.create(uniqueName());
    await using peer = await holder(mutex.name);
    if (abandoned) await peer.kill();
    else await ask(peer, "release");
    const expected = abandoned ? "abandoned" : "free";
    blockUntil(() => inspectMutex(mutex.name).state === expected);

    // A free lock would be taken on this thread. Refusing that once sends it to the worker.
    using native = win32Mutexes.open({ text: mutex.name });
    const request = new LockRequest({
      native: { ...native, tryLock: () => undefined },
      key: uniqueName(),
      label: "mutex",
      requests: new Set(),
    });
    const controller = new AbortController();
    const waiting = request.start(Infinity, controller.signal);
    blockUntil(() => inspectMutex(mutex.name).state === "held");
    controller.abort(new Error("too late"));
    await assertRejects(() => waiting, Error, "too late");

    await using next = otherProcess(mutex.name);
    assertEquals(
      await ask(next, "create", "lock 60000"),
      abandoned ? "abandoned" : "locked",
    );
  });
}

Deno.test("waits for several mutexes at once end one by one", async () => {
  await using stack = new AsyncDisposableStack();
  const waits = [];
  for (let index = 0; index < 3; index++) {
    const mutex = stack.use(NamedMutex.create(uniqueName()));
    const peer = stack.use(await holder(mutex.name));
    waits.push({ peer, waiting: mutex.acquire() });
  }
  for (const { peer, waiting } of waits.reverse()) {
    await ask(peer, "release");
    assertFalse(stack.use(await waiting).abandoned);
    assertEquals(await ask(peer, "lock 0"), "timeout");
  }
});

Deno.test("waits that race their time limit leave the lock whole", async () => {
  using mutex = NamedMutex.create(uniqueName());
  await using peer = otherProcess(mutex.name);
  await ask(peer, "create", "hog");
  for (let turn = 0; turn < 200; turn++) {
    const limit = 1 + turn % 7;
    using guard = await mutex.acquire(
      turn % 2 ? { timeout: limit } : { signal: AbortSignal.timeout(limit) },
    )
      .catch((error) => assertEquals(error.name, "TimeoutError"));
    assertFalse(guard?.abandoned);
    await sleep(0);
  }
  await using next = otherProcess(mutex.name);
  assertEquals(await ask(next, "create", "lock 60000"), "locked");
});
