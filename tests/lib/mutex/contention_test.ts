import {
  assert,
  assertEquals,
  assertFalse,
  assertGreater,
  assertRejects,
} from "@std/assert";
import { now, sleep } from "../../../lib/base/clock.ts";
import { TimeoutError } from "../../../lib/base/errors.ts";
import { poll } from "../../../lib/base/wait.ts";
import { inspectMutex } from "../../../lib/mutex/inspect.ts";
import { mutexExists, NamedMutex } from "../../../mutex.ts";
import { ask, hasC, holder, otherProcess } from "../../support/locks/peers.ts";
import { Crowd } from "../../support/locks/crowd.ts";
import { tempFolder } from "../../support/paths.ts";
import {
  moduleUrl,
  runScript,
  startScript,
  uniqueName,
} from "../../support/peer.ts";

const test = (name, fn) =>
  Deno.test({ name, fn, sanitizeOps: true, sanitizeResources: true });
const until = (condition) =>
  poll(
    () => condition() || undefined,
    {},
    () => new Error(`Never true: ${condition}`),
  );

test("another process is shut out until the guard is disposed", async () => {
  using mutex = NamedMutex.create(`Global\\${uniqueName()}`);
  await using peer = otherProcess(mutex.name);
  assertEquals(await ask(peer, "create"), "joined");
  {
    using _guard = await mutex.acquire();
    assertEquals(await ask(peer, "lock 20"), "timeout");
  }
  assertEquals(await ask(peer, "lock 0"), "locked");
});

test("a wait lets timers run, and ends when the holder lets go", async () => {
  using mutex = NamedMutex.create(uniqueName());
  await using peer = await holder(mutex.name);
  const waiting = mutex.acquire();
  assertEquals(
    await Promise.race([waiting, sleep(100).then(() => "timer")]),
    "timer",
  );
  await ask(peer, "release");
  {
    using guard = await waiting;
    assertFalse(guard.abandoned);
    assertEquals(await ask(peer, "lock 0"), "timeout");
    await assertRejects(() => mutex.acquire({ timeout: 0 }), TimeoutError);
  }
  // With no await in between: the release is over when disposal returns.
  assertEquals(inspectMutex(mutex.name).state, "free");
});

test("a wait that gave up never takes the lock", async () => {
  using mutex = NamedMutex.create(uniqueName());
  await using peer = await holder(mutex.name);
  for (const delay of [0, 1, 300]) {
    const start = now();
    await assertRejects(
      () => mutex.acquire({ timeout: delay }),
      TimeoutError,
      `Cannot acquire mutex "${mutex.name}" within ${delay} ms: another process or thread holds it`,
    );
    assertGreater(now() - start, delay);

    const controller = new AbortController();
    const aborted = mutex.acquire({ signal: controller.signal });
    using closed = NamedMutex.open(mutex.name);
    const disposed = closed.acquire();
    await sleep(delay);
    controller.abort(new Error("enough"));
    await assertRejects(() => aborted, Error, "enough");
    await sleep(delay);
    closed[Symbol.dispose]();
    await assertRejects(() => disposed, ReferenceError);

    // A waiter left in the kernel's queue would get the lock before the peer is back.
    assertEquals(await ask(peer, "release", "lock 0"), "locked");
  }
});

test("a holder killed mid-lock is reported to the waiter, once", async () => {
  using mutex = NamedMutex.create(uniqueName());
  await using peer = await holder(mutex.name);
  const waiting = mutex.acquire();
  await sleep(200);
  await peer.kill();
  {
    using guard = await waiting;
    assert(guard.abandoned);
  }
  using guard = await mutex.acquire();
  assertFalse(guard.abandoned);
});

test("looking at an abandoned mutex leaves it abandoned", async () => {
  using mutex = NamedMutex.create(uniqueName());
  await using peer = await holder(mutex.name);
  assertEquals(inspectMutex(mutex.name).state, "held");
  await peer.kill();
  await until(() => inspectMutex(mutex.name).state !== "held");
  assertEquals(inspectMutex(mutex.name).state, "abandoned");
  using guard = await mutex.acquire({ timeout: 0 });
  assert(guard.abandoned);
});

test("a mutex goes with the last process that had it, and starts afresh", async () => {
  const name = uniqueName();
  await using peer = await holder(name);
  await peer.kill();
  await until(() => !mutexExists(name));
  using mutex = NamedMutex.create(name);
  using guard = await mutex.acquire();
  assertEquals([mutex.created, guard.abandoned], [true, false]);
});

test("a busy peer does not starve a waiter", async () => {
  using mutex = NamedMutex.create(uniqueName());
  await using peer = otherProcess(mutex.name);
  assertEquals(await ask(peer, "create", "hog"), "hogging");
  for (let turn = 0; turn < 20; turn++) {
    await until(() => inspectMutex(mutex.name).state === "held");
    using guard = await mutex.acquire({ timeout: 10_000 });
    assertFalse(guard.abandoned);
  }
});

test("8 processes make 200 locked increments each, and none is lost", async () => {
  using mutex = NamedMutex.create(uniqueName());
  using folder = tempFolder();
  const path = `${folder.path}/count`;
  Deno.writeTextFileSync(path, "0");
  const kinds = Array.from(
    { length: 8 },
    (_, index) => hasC && index < 2 ? "c" : "deno",
  );
  await using crowd = new Crowd(mutex.name, kinds);
  await crowd.ask("create");
  await crowd.ask(`increment 200 ${path}`);
  assertEquals(Deno.readTextFileSync(path), "1600");
});

test("test files, which are threads of one process, exclude each other", async () => {
  using folder = tempFolder();
  const count = JSON.stringify(`${folder.path}/count`);
  Deno.writeTextFileSync(`${folder.path}/count`, "0");
  const source = `import { NamedMutex } from "${moduleUrl("mutex.ts")}";
    Deno.test("increments", async () => {
      using mutex = NamedMutex.create("${uniqueName()}");
      for (let turn = 0; turn < 100; turn++) {
        using _guard = await mutex.acquire();
        const count = Number(Deno.readTextFileSync(${count}));
        await new Promise((resolve) => setTimeout(resolve, 2));
        Deno.writeTextFileSync(${count}, String(count + 1));
      }
    });`;
  const others = ["b", "c"].map((file) => `${folder.path}/${file}_test.ts`);
  for (const file of others) Deno.writeTextFileSync(file, source);
  const { code, stdout } = await runScript(source, {
    subcommand: "test",
    flags: ["-A", "--parallel"],
    args: others,
    env: { DENO_JOBS: "3" },
  });
  assertEquals(code, 0, stdout);
  assertEquals(Deno.readTextFileSync(`${folder.path}/count`), "300");
});

for (
  const [ending, state] of [["guard[Symbol.dispose]()", "free"], [
    "",
    "abandoned",
  ]]
) {
  test(`a script that waited, with --allow-ffi alone, exits by itself and leaves the lock ${state}`, async () => {
    using mutex = NamedMutex.create(uniqueName());
    using guard = await mutex.acquire();
    await using script = startScript(
      `import { NamedMutex } from "${moduleUrl("mutex.ts")}";
      const waiting = NamedMutex.open("${mutex.name}").acquire({ timeout: Infinity });
      setTimeout(() => console.log("waiting"), 50);
      const guard = await waiting;
      ${ending}`,
      { flags: ["--no-prompt", "--allow-ffi"] },
    );
    await script.line();
    guard[Symbol.dispose]();
    assertEquals(await script.finish(), {
      code: 0,
      stdout: "waiting\n",
      stderr: "",
    });
    await until(() => inspectMutex(mutex.name).state !== "held");
    assertEquals(inspectMutex(mutex.name).state, state);
  });
}
