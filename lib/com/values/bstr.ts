import { fromWide } from "../../ffi/wide.ts";
import { oleaut32 } from "../../win32/oleaut32.ts";

/** Allocates a `BSTR`. It is counted, so NULs are part of the text. */
export function allocateBstr(text: string): Deno.PointerObject {
  const units = new Uint16Array(text.length);
  for (let index = 0; index < text.length; index++) {
    units[index] = text.charCodeAt(index);
  }
  const bstr = oleaut32.SysAllocStringLen(units, units.length);
  if (bstr) return bstr;
  throw new RangeError(
    `Cannot pass ${text.length} characters to COM: out of memory`,
  );
}

/** The text of a `BSTR`, whose length in bytes sits in front of it. Null is the empty string. */
export function readBstr(bstr: Deno.PointerValue): string {
  if (bstr === null) return "";
  const prefix = new Deno.UnsafePointerView(
    Deno.UnsafePointer.offset(bstr, -4)!,
  );
  return fromWide(bstr, prefix.getUint32() >>> 1);
}

export function takeBstr(bstr: Deno.PointerValue): string {
  const text = readBstr(bstr);
  oleaut32.SysFreeString(bstr);
  return text;
}
