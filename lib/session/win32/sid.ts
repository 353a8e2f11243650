import { fromWide } from "../../ffi/wide.ts";
import { advapi32, SECURITY_MAX_SID_SIZE } from "../../win32/advapi32.ts";
import { kernel32 } from "../../win32/kernel32.ts";

/** Reads and frees the string that `call` allocates with `LocalAlloc`. */
export function takeLocalText(
  call: (address: BigUint64Array) => unknown,
): string {
  const address = new BigUint64Array(1);
  call(address);
  const memory = Deno.UnsafePointer.create(address[0]!)!;
  const text = fromWide(memory);
  kernel32.LocalFree(memory);
  return text;
}

/** A security identifier as Windows writes it: `S-1-5-32-544`. */
export function sidText(sid: Uint8Array): string {
  return takeLocalText((text) => advapi32.ConvertSidToStringSidW(sid, text));
}

export function wellKnownSid(kind: number): Uint8Array {
  const sid = new Uint8Array(SECURITY_MAX_SID_SIZE);
  const size = Uint32Array.of(sid.length);
  advapi32.CreateWellKnownSid(kind, null, sid, size);
  return sid.subarray(0, size[0]);
}

/**
 * The part of `memory`'s buffer that a returned pointer refers to. Unlike the
 * pointer, it keeps the buffer alive.
 */
export function bytesAt(
  memory: Uint8Array,
  pointer: Deno.PointerValue,
): Uint8Array {
  const { of, value } = Deno.UnsafePointer;
  const offset = Number(value(pointer) - value(of(memory)));
  return new Uint8Array(memory.buffer, memory.byteOffset + offset);
}
