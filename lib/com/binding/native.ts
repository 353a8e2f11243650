// Short-lived bind contexts and monikers, which no user sees.
import type { InterfacePointer } from "../../ffi/interface.ts";
import { fromWide, toWide } from "../../ffi/wide.ts";
import { IBindCtx, IMoniker } from "../../win32/objidl.ts";
import { ole32 } from "../../win32/ole32.ts";
import { enterApartment } from "../apartment.ts";
import { acquire, receive } from "../native.ts";

export type NativeContext = InterfacePointer<typeof IBindCtx.methods>;
export type NativeMoniker = InterfacePointer<typeof IMoniker.methods>;

function createMoniker(
  create: (out: BigUint64Array) => unknown,
): NativeMoniker {
  enterApartment();
  return acquire(IMoniker, create);
}

export function createContext(): NativeContext {
  enterApartment();
  return acquire(IBindCtx, (out) => ole32.CreateBindCtx(0, out));
}

export function itemMoniker(item: string, delimiter = "!"): NativeMoniker {
  const [prefix, name] = [toWide(delimiter), toWide(item)];
  return createMoniker((out) => ole32.CreateItemMoniker(prefix, name, out));
}

export function fileMoniker(path: string): NativeMoniker {
  return createMoniker((out) => ole32.CreateFileMoniker(toWide(path), out));
}

export function classMoniker(classId: Uint8Array): NativeMoniker {
  return createMoniker((out) => ole32.CreateClassMoniker(classId, out));
}

/** Joins one or more monikers, left to right, and disposes of them. */
export function compose(parts: Iterable<NativeMoniker>): NativeMoniker {
  let whole: NativeMoniker | undefined;
  try {
    for (const part of parts) {
      using left = whole;
      using right = part;
      whole = createMoniker((out) =>
        ole32.CreateGenericComposite(left?.value ?? null, right.value, out)
      );
    }
    return whole!;
  } catch (error) {
    whole?.[Symbol.dispose]();
    throw error;
  }
}

export function displayNameOf(
  moniker: NativeMoniker,
  context: NativeContext,
): string {
  const name = receive((out) =>
    moniker.GetDisplayName(context.value, null, out)
  );
  try {
    return name ? fromWide(name) : "";
  } finally {
    ole32.CoTaskMemFree(name);
  }
}
