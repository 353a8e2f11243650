// Links and permissions, which reg.exe cannot make.
import { toWide } from "../../lib/ffi/wide.ts";
import { Key } from "../../lib/registry/key.ts";
import { parseKeyPath } from "../../lib/registry/path.ts";
import { advapi32 } from "../../lib/win32/advapi32.ts";
import {
  DELETE,
  REG_LINK,
  WRITE_DAC,
} from "../../lib/win32/advapi32_registry.ts";
import { kernel32 } from "../../lib/win32/kernel32.ts";

export const open = (path, access) =>
  Key.open(parseKeyPath("open", path), access);

export function link(path, target) {
  using key = Key.create(parseKeyPath("create", path), { asLink: true });
  const native = target.replace("HKEY_LOCAL_MACHINE", "\\Registry\\Machine");
  const data = new Uint8Array(toWide(native).slice(0, -1).buffer);
  key.setValue("SymbolicLinkValue", { type: REG_LINK, data });
}

export function remove(path) {
  using key = open(path, DELETE);
  key.delete();
}

/** Gives everyone all access to a key but `denied`. */
export function deny(path, denied) {
  const [address, size] = [new BigUint64Array(1), new Uint32Array(1)];
  const KEY_ALL_ACCESS = 0xf003f;
  const sddl = `D:(A;;0x${(KEY_ALL_ACCESS & ~denied).toString(16)};;;WD)`;
  advapi32.ConvertStringSecurityDescriptorToSecurityDescriptorW(
    toWide(sddl),
    1,
    address,
    size,
  );
  const descriptor = new Uint8Array(size[0]);
  Deno.UnsafePointerView.copyInto(
    Deno.UnsafePointer.create(address[0]),
    descriptor,
  );
  kernel32.LocalFree(Deno.UnsafePointer.create(address[0]));
  using key = open(path, WRITE_DAC);
  key.setPermissions(descriptor);
}
