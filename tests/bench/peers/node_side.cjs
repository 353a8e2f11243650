// The side of koffi and libnut. It speaks as bench_floor.c does.
const assert = require("node:assert");
const { Buffer } = require("node:buffer");
const process = require("node:process");
const readline = require("node:readline");
const koffi = require("koffi");
const libnut = require("@nut-tree-fork/libnut-win32");

const user32 = koffi.load("user32.dll");
const kernel32 = koffi.load("kernel32.dll");
const ole32 = koffi.load("ole32.dll");
koffi.proto("int EnumProc(intptr_t window, intptr_t)");
const EnumWindows = user32.func("int EnumWindows(EnumProc *, intptr_t)");
const GetWindowText = user32.func("int GetWindowTextW(intptr_t, void *, int)");
const GetClassName = user32.func("int GetClassNameW(intptr_t, void *, int)");
const GetPid = user32.func("uint32 GetWindowThreadProcessId(intptr_t, void *)");
const IsWindowVisible = user32.func("int IsWindowVisible(intptr_t)");
const CreateMutex = kernel32.func("intptr_t CreateMutexW(void *, int, str16)");
const Wait = kernel32.func("uint32 WaitForSingleObject(intptr_t, uint32)");
const ReleaseMutex = kernel32.func("int ReleaseMutex(intptr_t)");
const CloseHandle = kernel32.func("int CloseHandle(intptr_t)");
const QueryCounter = kernel32.func("int QueryPerformanceCounter(void *)");
const QueryFrequency = kernel32.func("int QueryPerformanceFrequency(void *)");
const CoGetObject = ole32.func(
  "int CoGetObject(str16, void *, void *, _Out_ void **)",
);
const Invoke = koffi.proto(
  "int Invoke(void *, int, void *, uint32, uint16, void *, void *, void *, void *)",
);
const Release = koffi.proto("uint32 Release(void *)");
ole32.func("int CoInitialize(void *)")(null);

const INFINITE = 0xffffffff;
const DISPID_PING = 1;
const IID_NULL = Buffer.alloc(16);
const IID_IDISPATCH = Uint32Array.of(0x20400, 0, 0xc0, 0x46000000);
const text = new Uint16Array(256);
const pidOut = new Uint32Array(1);
const read = (call, id) =>
  String.fromCharCode(...text.subarray(0, call(id, text, text.length)));

function list(withVisibility) {
  const rows = [];
  EnumWindows((id) => {
    GetPid(id, pidOut);
    const [title, className] = [
      read(GetWindowText, id),
      read(GetClassName, id),
    ];
    return rows.push({
      id,
      title,
      className,
      pid: pidOut[0],
      visible: withVisibility && IsWindowVisible(id),
    });
  }, 0);
  return rows;
}

function microseconds() {
  const [now, frequency] = [new BigInt64Array(1), new BigInt64Array(1)];
  QueryCounter(now);
  QueryFrequency(frequency);
  return Number(now[0]) * 1e6 / Number(frequency[0]);
}

function time(count, work) {
  const start = microseconds();
  for (let n = 0; n < count; n++) work();
  return (microseconds() - start) / count;
}

async function withMutex(name, work) {
  const mutex = CreateMutex(null, 0, name);
  const result = await work(mutex);
  CloseHandle(mutex);
  return result;
}

const works = {
  list: (count) => time(count, () => list(false)),
  find: (count, wanted) =>
    time(
      count,
      () =>
        assert(
          list(true).find(({ pid, visible }) => pid === +wanted && visible),
        ),
    ),
  // libnut tells a window's title and rectangle, but not its class or process.
  nutList: (count) =>
    time(
      count,
      () => libnut.getWindows().map((id) => libnut.getWindowTitle(id)),
    ),
  nutFind: (count, title) =>
    time(count, () =>
      assert(
        libnut.getWindows().map((id) => ({
          title: libnut.getWindowTitle(id),
          bounds: libnut.getWindowRect(id),
        }))
          .find((window) => window.title === title),
      )),
  lock: (count, name) =>
    withMutex(
      name,
      (mutex) =>
        time(count, () => (Wait(mutex, INFINITE), ReleaseMutex(mutex))),
    ),
  // It blocks the event loop: koffi's async calls would own the mutex on a pool thread.
  take: (_count, name) =>
    withMutex(name, (mutex) => {
      Wait(mutex, INFINITE);
      const taken = microseconds();
      ReleaseMutex(mutex);
      return taken;
    }),
  call(count, path) {
    const out = [null];
    assert.equal(CoGetObject(path, null, IID_IDISPATCH, out), 0);
    const [object] = out;
    const slots = koffi.decode(koffi.decode(object, "void *"), "void *", 7);
    const invoke = koffi.decode(slots[6], Invoke);
    const [none, result, exception] = [24, 24, 64].map((size) =>
      Buffer.alloc(size)
    );
    const cost = time(count, () => {
      assert.equal(
        invoke(
          object,
          DISPID_PING,
          IID_NULL,
          0x400,
          1,
          none,
          result,
          exception,
          null,
        ),
        0,
      );
      assert.equal(result.readInt32LE(8), 1);
    });
    koffi.decode(slots[2], Release)(object);
    return cost;
  },
};

readline.createInterface({ input: process.stdin }).on("line", async (line) => {
  const [, work, count, argument] = /^(\w+) (\d+) (.*)$/.exec(line);
  console.log(String(await works[work](Number(count), argument)));
});
