import { assertEquals, assertMatch, assertThrows } from "@std/assert";
import {
  ComError,
  defineHandle,
  defineLibrary,
  IUnknown,
  toWide,
  Win32Error,
} from "../../../lib/ffi/mod.ts";
import { tempFolder } from "../../support/paths.ts";
import { runScript } from "../../support/peer.ts";

// deno-fmt-ignore
const kernel32 = defineLibrary("kernel32.dll", {
  CloseHandle: { parameters: ["usize"], result: "i32", fails: "zero" },
  CreateEventW: { parameters: ["pointer", "i32", "i32", "pointer"], result: "usize", fails: "zero" },
  GetFileAttributesW: { parameters: ["buffer"], result: "u32", fails: "minusOne" },
  NoSuchFunction: { parameters: [], result: "void" },
});
// deno-fmt-ignore
const ole32 = defineLibrary("ole32.dll", {
  CLSIDFromString: { parameters: ["buffer", "buffer"], result: "i32", fails: "hresult" },
  CreateBindCtx: { parameters: ["u32", "buffer"], result: "i32", fails: "hresult" },
});

Deno.test("a failure carries the call, the code, its name and Windows' words", () => {
  const error = assertThrows(
    () => kernel32.GetFileAttributesW(toWide("C:\\no such file")),
    Win32Error,
  );
  assertEquals(
    [error.name, error.call, error.code, error.codeName],
    ["Win32Error", "GetFileAttributesW", 2, "ERROR_FILE_NOT_FOUND"],
  );
  assertMatch(error.systemMessage, /\w/);
  assertMatch(
    error.message,
    /^GetFileAttributesW failed: .+ \(ERROR_FILE_NOT_FOUND, 2\)$/,
  );
});

Deno.test("each failure convention is understood", () => {
  const noHandle = 0x123450n;
  const { NtClose } = defineLibrary("ntdll.dll", {
    NtClose: { parameters: ["usize"], result: "i32", fails: "ntstatus" },
  });
  const { RegCloseKey } = defineLibrary("advapi32.dll", {
    RegCloseKey: { parameters: ["usize"], result: "i32", fails: "errorCode" },
  });
  for (const close of [kernel32.CloseHandle, NtClose, RegCloseKey]) {
    assertThrows(() => close(noHandle), Win32Error, "ERROR_INVALID_HANDLE");
  }
  const error = assertThrows(
    () => ole32.CLSIDFromString(toWide("{nonsense"), new Uint8Array(16)),
    ComError,
    "CO_E_CLASSSTRING",
  );
  assertEquals(error.hresult, 0x800401f3);
});

Deno.test("a handle is closed once, and cannot be used afterwards", () => {
  const closed = [];
  const Event = defineHandle("event", {
    invalid: [0n],
    close: (handle) => closed.push(kernel32.CloseHandle(handle)),
  });
  const event = Event.own(kernel32.CreateEventW(null, 0, 0, null));
  event[Symbol.dispose]();
  event[Symbol.dispose]();
  assertEquals(closed, [1]);
  assertThrows(() => event.value, ReferenceError, "event: it is disposed");
  assertThrows(() => Event.own(0n), TypeError, "not a valid handle");
});

Deno.test("an interface pointer calls through the vtable, and releases once", () => {
  const out = new BigUint64Array(1);
  ole32.CreateBindCtx(0, out);
  using first = IUnknown.own(Deno.UnsafePointer.create(out[0]));
  assertEquals(first.AddRef(), 2);
  const second = IUnknown.own(first.value);
  second[Symbol.dispose]();
  second[Symbol.dispose]();
  assertThrows(() => second.AddRef(), ReferenceError, "disposed");
  assertEquals([first.AddRef(), first.Release()], [2, 1]);
});

Deno.test("a missing function is an error at its first use", () => {
  assertThrows(() => kernel32.NoSuchFunction, Error, "load NoSuchFunction");
  assertThrows(() => defineLibrary(".\\a.dll", {}), TypeError, "absolute path");
});

Deno.test("a DLL in the working directory is never loaded", async () => {
  using folder = tempFolder();
  const real = `${Deno.env.get("SystemRoot")}\\System32\\version.dll`;
  Deno.copyFileSync(real, `${folder.path}\\planted.dll`);
  const { code, stderr } = await runScript(
    `import { defineLibrary } from "@winrig/winrig/ffi";
    defineLibrary("planted.dll", {
      VerQueryValueW: { parameters: [], result: "i32" },
    }).VerQueryValueW;`,
    { cwd: folder.path },
  );
  assertEquals(code, 1);
  assertMatch(stderr, /Cannot load VerQueryValueW from .*system32\\planted/i);
});
