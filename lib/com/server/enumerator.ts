import { hresults } from "../../ffi/codes.ts";
import { IEnumVARIANT } from "../../win32/oaidl.ts";
import { S_FALSE, S_OK } from "../../win32/ole32.ts";
import { VARIANT } from "../../win32/oleaut32.ts";
import { memoryAt, writePointer } from "../native.ts";
import { bytesOf, clear, createVariant, variantAt } from "../values/variant.ts";
import { type Unwrap, writeVariant } from "../values/write.ts";
import { type Implementation, serve } from "./serve.ts";

/** Creates a native object with an `onDestroy` hook, and tracks it until then. */
export type Register = (
  make: (onDestroy: () => void) => Deno.PointerObject,
) => Deno.PointerObject;

/** A collection's items at one moment, for `For Each`. */
export class Enumeration {
  constructor(readonly items: readonly unknown[], readonly start = 0) {}

  /** Makes an `IEnumVARIANT` over them, and returns its one reference. */
  serve(unwrap: Unwrap, register: Register): Deno.PointerObject {
    const { items } = this;
    let position = this.start;

    function advance(count: number): number {
      const left = items.length - position;
      position += Math.min(count, left);
      return count <= left ? S_OK : S_FALSE;
    }
    const methods: Implementation<typeof IEnumVARIANT.methods> = {
      Next(count, results, fetched): number {
        if (!results) return hresults.E_POINTER;
        const batch = items.slice(position, position + count);
        const written = batch.length === 0 || writeAll(batch, results, unwrap);
        if (fetched) {
          memoryAt(fetched, 4).setUint32(0, written ? batch.length : 0, true);
        }
        return written ? advance(count) : hresults.DISP_E_TYPEMISMATCH;
      },
      Skip: advance,
      Reset(): number {
        position = 0;
        return S_OK;
      },
      Clone(clone): number {
        if (!clone) return hresults.E_POINTER;
        const copy = new Enumeration(items, position).serve(unwrap, register);
        writePointer(memoryAt(clone, 8), 0, copy);
        return S_OK;
      },
    };
    return register((onDestroy) => serve(IEnumVARIANT, methods, { onDestroy }));
  }
}

/** Writes every value, or none if COM cannot hold one of them. */
function writeAll(
  values: unknown[],
  results: Deno.PointerObject,
  unwrap: Unwrap,
): boolean {
  const variants = values.map(createVariant);
  try {
    variants.forEach((variant, index) =>
      writeVariant(variant, values[index], unwrap)
    );
  } catch {
    variants.forEach(clear);
    return false;
  }
  const memory = memoryAt(results, variants.length * VARIANT.size);
  variants.forEach((variant, index) =>
    bytesOf(variantAt(memory, index)).set(bytesOf(variant))
  );
  return true;
}
