import {
  assert,
  assertEquals,
  assertFalse,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { sleep } from "../../../lib/base/clock.ts";
import { TimeoutError } from "../../../lib/base/errors.ts";
import { trackIn } from "../../../lib/base/tracker.ts";
import { inspectMutex } from "../../../lib/mutex/inspect.ts";
import { mutexExists, NamedMutex } from "../../../mutex.ts";
import { moduleUrl, runScript, uniqueName } from "../../support/peer.ts";

Deno.test("a mutex exists from its creation until its last handle closes", () => {
  const name = `Global\\${uniqueName()}`;
  assertThrows(
    () => NamedMutex.open(name),
    Error,
    `Cannot open mutex "${name}": it does not exist`,
  );
  using first = NamedMutex.create(name);
  using second = NamedMutex.create(name);
  using third = NamedMutex.open(name);
  assertEquals([first.created, second.created, third.created], [
    true,
    false,
    false,
  ]);
  first[Symbol.dispose]();
  first[Symbol.dispose]();
  second[Symbol.dispose]();
  assert(mutexExists(name));
  third[Symbol.dispose]();
  assertEquals(inspectMutex(name), {
    name,
    exists: false,
    state: undefined,
    acl: undefined,
  });
});

Deno.test("tasks on one thread take turns in order, through any handle", async () => {
  const name = uniqueName();
  using bare = NamedMutex.create(name);
  using local = NamedMutex.open(`Local\\${name}`);
  const steps = [];
  await Promise.all(Array.from({ length: 20 }, async (_, task) => {
    using _guard = await (task % 3 ? bare : local).acquire();
    steps.push(task);
    await sleep(1);
    steps.push(task);
  }));
  assertEquals(steps, Array.from({ length: 40 }, (_, step) => step >> 1));
});

Deno.test("the lock is not reentrant, and the error says so", async () => {
  using mutex = NamedMutex.create(uniqueName());
  using _guard = await mutex.acquire();
  for (const timeout of [0, 20]) {
    await assertRejects(
      () => mutex.acquire({ timeout }),
      TimeoutError,
      `within ${timeout} ms: another task on this thread`,
    );
  }
});

Deno.test("a task that gives up leaves the line without losing those behind it", async () => {
  using mutex = NamedMutex.create(uniqueName());
  using guard = await mutex.acquire();
  const shortWait = mutex.acquire({ timeout: 10 });
  const longWait = mutex.acquire({ timeout: Infinity });
  await assertRejects(() => shortWait, TimeoutError);
  guard[Symbol.dispose]();
  using next = await longWait;
  assertFalse(next.abandoned);
});

Deno.test("disposing a guard twice does not release the next owner's lock", async () => {
  using mutex = NamedMutex.create(uniqueName());
  const guard = await mutex.acquire();
  guard[Symbol.dispose]();
  assertEquals(inspectMutex(mutex.name).state, "free");
  using _next = await mutex.acquire();
  guard[Symbol.dispose]();
  assertEquals(inspectMutex(mutex.name).state, "held");
});

Deno.test("disposing a mutex rejects its waits, releases its lock and ends its use", async () => {
  using mutex = NamedMutex.create(uniqueName());
  using other = NamedMutex.open(mutex.name);
  using _guard = await mutex.acquire();
  const own = mutex.acquire();
  const others = other.acquire();
  mutex[Symbol.dispose]();
  await assertRejects(() => own, ReferenceError, "it is disposed");
  using next = await others;
  assertFalse(next.abandoned);
  await assertRejects(() => mutex.acquire(), ReferenceError, "it is disposed");
  assertThrows(() => mutex.readAcl(), ReferenceError, "it is disposed");
});

Deno.test("a mutex disposed just after the grant gives no guard", async () => {
  const mutex = NamedMutex.create(uniqueName());
  const granted = mutex.acquire();
  mutex[Symbol.dispose]();
  await assertRejects(() => granted, ReferenceError);
});

Deno.test("bad options and an aborted signal take nothing, even a free lock", async () => {
  using mutex = NamedMutex.create(uniqueName());
  await assertRejects(() => mutex.acquire({ timeout: -1 }), RangeError);
  await assertRejects(() => mutex.acquire({ timeout: NaN }), RangeError);
  await assertRejects(() => mutex.acquire({ timeout: "5" }), TypeError);
  await assertRejects(
    () => mutex.acquire({ signal: new AbortController() }),
    TypeError,
  );
  await assertRejects(
    () => mutex.acquire({ signal: AbortSignal.abort(new Error("stop")) }),
    Error,
    "stop",
  );
  assertEquals(inspectMutex(mutex.name).state, "free");
});

Deno.test("a signal has no hold over a lock once it is granted", async () => {
  using mutex = NamedMutex.create(uniqueName());
  const controller = new AbortController();
  const first = await mutex.acquire();
  const waiting = mutex.acquire({ signal: controller.signal });
  first[Symbol.dispose]();
  using _guard = await waiting;
  controller.abort();
  assertEquals(inspectMutex(mutex.name).state, "held");
});

Deno.test("a leaked lock is tracked, and the leak check can release it", async () => {
  const name = uniqueName();
  const tracker = new Set();
  await trackIn(tracker, () => NamedMutex.create(name).acquire());
  const released = [];
  while (tracker.size > 0) {
    const newest = [...tracker].at(-1);
    released.push(newest.description);
    newest.release();
  }
  assertEquals(released, [`lock on mutex "${name}"`, `mutex "${name}"`]);
  assertFalse(mutexExists(name));
});

Deno.test("without the plain --allow-ffi, one error names the flag", async () => {
  const source = `import { NamedMutex } from "${moduleUrl("mutex.ts")}";
    NamedMutex.create("${uniqueName()}");`;
  for (const flags of [[], ["--allow-ffi=."]]) {
    const { code, stderr } = await runScript(source, {
      flags: ["--no-prompt", ...flags],
    });
    assertEquals(code, 1);
    assertStringIncludes(stderr, "run again with --allow-ffi");
  }
});
