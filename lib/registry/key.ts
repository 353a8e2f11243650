import { win32Codes } from "../ffi/codes.ts";
import { Win32Error } from "../ffi/errors.ts";
import type { OwnedHandle } from "../ffi/handle.ts";
import { fromWide, toWide } from "../ffi/wide.ts";
import { queryGrowing } from "../process/win32/query.ts";
import { DACL_SECURITY_INFORMATION } from "../win32/advapi32.ts";
import * as win from "../win32/advapi32_registry.ts";
import {
  KEY_BASIC_INFORMATION,
  KeyBasicInformation,
  ntdll,
} from "../win32/ntdll.ts";
import type { Hive, KeyPath } from "./path.ts";
import type { RawValue } from "./values.ts";

const { advapi32 } = win;
const { ERROR_FILE_NOT_FOUND, ERROR_MORE_DATA, ERROR_NO_MORE_ITEMS } =
  win32Codes;

const ROOTS: Record<Hive, bigint> = {
  HKCR: win.HKEY_CLASSES_ROOT,
  HKCU: win.HKEY_CURRENT_USER,
  HKLM: win.HKEY_LOCAL_MACHINE,
  HKU: win.HKEY_USERS,
  HKCC: win.HKEY_CURRENT_CONFIG,
};

export const MAX_VALUE_NAME = 16_383;
const nameBuffer = new Uint16Array(MAX_VALUE_NAME + 1);
const LINK_VALUE = "SymbolicLinkValue";

/** Whether a call succeeded. It throws unless the failure is the `expected` one. */
function succeeded(call: string, code: number, expected?: number): boolean {
  if (code !== 0 && code !== expected) throw new Win32Error(call, code);
  return code === 0;
}

function inView({ view }: KeyPath, access: number): number {
  return access | (view === 32 ? win.KEY_WOW64_32KEY : win.KEY_WOW64_64KEY);
}

/** An open key. */
export class Key implements Disposable {
  readonly #handle: OwnedHandle;

  private constructor(handle: bigint) {
    this.#handle = win.KeyHandle.own(handle);
  }

  /** `undefined` if there is no such key. By default a link is opened itself, and not its target. */
  static open(
    path: KeyPath,
    access: number,
    { followLink = false } = {},
  ): Key | undefined {
    const opened = new BigUint64Array(1);
    const code = advapi32.RegOpenKeyExW(
      ROOTS[path.hive],
      toWide(path.names.join("\\")),
      followLink ? 0 : win.REG_OPTION_OPEN_LINK,
      inView(path, access),
      opened,
    );
    return succeeded("RegOpenKeyExW", code, ERROR_FILE_NOT_FOUND)
      ? new Key(opened[0]!)
      : undefined;
  }

  /** Opens a key to set its values. It is created if need be, with the keys above it. */
  static create(path: KeyPath, { asLink = false } = {}): Key {
    const existing = Key.open(path, win.KEY_SET_VALUE);
    if (existing) return existing;
    const created = new BigUint64Array(1);
    const create = (options: number): number =>
      advapi32.RegCreateKeyExW(
        ROOTS[path.hive],
        toWide(path.names.join("\\")),
        0,
        null,
        options | (asLink ? win.REG_OPTION_CREATE_LINK : 0),
        inView(path, win.KEY_SET_VALUE | (asLink ? win.KEY_CREATE_LINK : 0)),
        null,
        created,
        null,
      );
    let code = create(0);
    if (code === win.ERROR_CHILD_MUST_BE_VOLATILE) {
      code = create(win.REG_OPTION_VOLATILE);
    }
    succeeded("RegCreateKeyExW", code);
    return new Key(created[0]!);
  }

  /** In the letter case that the registry has. */
  name(): string {
    const buffer = new Uint8Array(1024);
    // deno-fmt-ignore
    ntdll.NtQueryKey(this.#handle.value, KeyBasicInformation, buffer, buffer.length, new Uint32Array(1));
    return fromWide(
      new Uint16Array(buffer.buffer, KEY_BASIC_INFORMATION.offsets.Name),
      KEY_BASIC_INFORMATION.at(buffer).NameLength / 2,
    );
  }

  value(name: string): RawValue | undefined {
    const [type, size] = [new Uint32Array(1), Uint32Array.of(512)];
    while (true) {
      const data = new Uint8Array(size[0]!);
      // deno-fmt-ignore
      const code = advapi32.RegQueryValueExW(this.#handle.value, toWide(name), null, type, data, size);
      if (code === ERROR_MORE_DATA) continue;
      return succeeded("RegQueryValueExW", code, ERROR_FILE_NOT_FOUND)
        ? { type: type[0]!, data: data.slice(0, size[0]) }
        : undefined;
    }
  }

  setValue(name: string, { type, data }: RawValue): void {
    // Windows looks just past a string that has no NUL, and stores one that it finds there.
    const padded = new Uint8Array(data.length + 2).fill(0xff, data.length);
    padded.set(data);
    // deno-fmt-ignore
    advapi32.RegSetValueExW(this.#handle.value, toWide(name), 0, type, padded, data.length);
  }

  deleteValue(name: string): void {
    const code = advapi32.RegDeleteValueW(this.#handle.value, toWide(name));
    succeeded("RegDeleteValueW", code, ERROR_FILE_NOT_FOUND);
  }

  /** Every value with its name, in one call each. */
  *values(): Generator<[name: string, value: RawValue]> {
    const type = new Uint32Array(1);
    let data = new Uint8Array(512);
    for (let index = 0;;) {
      const length = Uint32Array.of(nameBuffer.length);
      const size = Uint32Array.of(data.length);
      // deno-fmt-ignore
      const code = advapi32.RegEnumValueW(this.#handle.value, index, nameBuffer, length, null, type, data, size);
      if (code === ERROR_MORE_DATA) {
        data = new Uint8Array(Math.max(size[0]!, 2 * data.length));
        continue;
      }
      if (!succeeded("RegEnumValueW", code, ERROR_NO_MORE_ITEMS)) return;
      index++;
      const value = { type: type[0]!, data: data.slice(0, size[0]) };
      yield [fromWide(nameBuffer, length[0]), value];
    }
  }

  valueNames(): string[] {
    return this.#names("RegEnumValueW");
  }

  subkeyNames(): string[] {
    return this.#names("RegEnumKeyExW");
  }

  #names(call: "RegEnumValueW" | "RegEnumKeyExW"): string[] {
    const names = [];
    while (true) {
      const length = Uint32Array.of(nameBuffer.length);
      // deno-fmt-ignore
      const code = advapi32[call](this.#handle.value, names.length, nameBuffer, length, null, null, null, null);
      if (!succeeded(call, code, ERROR_NO_MORE_ITEMS)) return names;
      names.push(fromWide(nameBuffer, length[0]));
    }
  }

  /** The native path that this key points to, if it is a link. */
  linkTarget(): string | undefined {
    const value = this.value(LINK_VALUE);
    if (value?.type !== win.REG_LINK) return undefined;
    const { buffer, length } = value.data;
    return fromWide(new Uint16Array(buffer, 0, length >> 1));
  }

  /** A security descriptor with the key's DACL. */
  permissions(): Uint8Array {
    return queryGrowing(
      512,
      win32Codes.ERROR_INSUFFICIENT_BUFFER,
      (buffer) =>
        advapi32.RegGetKeySecurity(
          this.#handle.value,
          DACL_SECURITY_INFORMATION,
          buffer,
          Uint32Array.of(buffer.length),
        ),
    );
  }

  setPermissions(descriptor: Uint8Array): void {
    // deno-fmt-ignore
    advapi32.RegSetKeySecurity(this.#handle.value, DACL_SECURITY_INFORMATION, descriptor);
  }

  /** It must have no subkeys. `RegDeleteKeyExW` takes a name, and would delete a link's target. */
  delete(): void {
    ntdll.NtDeleteKey(this.#handle.value);
  }

  [Symbol.dispose](): void {
    this.#handle[Symbol.dispose]();
  }
}
