import { assertEquals, assertMatch, assertRejects } from "@std/assert";
import { ComError, Win32Error } from "../../../lib/ffi/errors.ts";
import { NativeWorker } from "../../../lib/ffi/worker.ts";
import { moduleUrl, runScript } from "../../support/peer.ts";

const COUNTER = `import "${moduleUrl("tests/support/counter.worker.ts")}";`;
const counter = () => new NativeWorker(COUNTER);

Deno.test("a worker answers in order, keeps its state, and gives each request its own events", async () => {
  using worker = counter();
  const events = [[], []];
  const replies = [1, 2].map((step, index) =>
    worker.request(step, { onEvent: (event) => events[index].push(event) })
  );
  assertEquals(await Promise.all(replies), [11, 13]);
  assertEquals(events, [["adding 1"], ["adding 2"]]);
});

Deno.test("a handler's error rejects its request alone", async () => {
  using worker = counter();
  const [bad, good] = [worker.request(-1), worker.request(1)];
  await assertRejects(() => bad, RangeError, "no -1");
  assertEquals(await good, 11);
});

Deno.test("a native error keeps its class, its code and the worker's stack", async () => {
  using worker = counter();
  const win32 = await assertRejects(
    () => worker.request("Win32Error"),
    Win32Error,
    "OpenMutexW failed",
  );
  assertEquals([win32.name, win32.code, win32.codeName], [
    "Win32Error",
    5,
    "ERROR_ACCESS_DENIED",
  ]);
  assertMatch(win32.stack, /counter\.worker\.ts:8:/);
  const com = await assertRejects(() => worker.request("ComError"), ComError);
  assertEquals([com.call, com.hresult], ["GetObject", 0x800401e3]);
});

Deno.test("a request that cannot be sent does not take the next one's reply", async () => {
  using worker = counter();
  await assertRejects(async () => await worker.request(() => {}));
  assertEquals(await worker.request(1), 11);
});

Deno.test("a worker that cannot start rejects every request", async () => {
  using worker = new NativeWorker('throw new Error("no start");');
  await Promise.all(
    [worker.request(1), worker.request(2)].map((reply) =>
      assertRejects(() => reply, Error, "no start")
    ),
  );
});

Deno.test("disposal rejects what is pending, and a later request starts afresh", async () => {
  using worker = counter();
  assertEquals(await worker.request(1), 11);
  const pending = worker.request(1);
  worker[Symbol.dispose]();
  await assertRejects(() => pending, Error, "terminated");
  assertEquals(await worker.request(5), 15);
});

Deno.test("only a pending request that asks for it keeps the process alive", async () => {
  const { code, stdout, stderr } = await runScript(`
    import { NativeWorker } from "${moduleUrl("lib/ffi/worker.ts")}";
    const sleeper = () => new NativeWorker(${JSON.stringify(COUNTER)});
    const idle = sleeper();
    await idle.request(0);
    idle.request({ sleep: 300 }).then(() => console.log("kept alive"));
    sleeper().request({ sleep: Infinity }, { keepAlive: false });`);
  assertEquals({ code, stdout, stderr }, {
    code: 0,
    stdout: "kept alive\n",
    stderr: "",
  });
});
