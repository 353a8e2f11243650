import { UnsupportedPlatformError } from "../base/errors.ts";
import { isWindows, requireWindows } from "../base/platform.ts";
import { quote } from "../base/text.ts";
import {
  dlopen,
  GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS,
  GET_MODULE_HANDLE_EX_FLAG_PIN,
  kernel32,
  RTLD_LAZY,
  RTLD_NODELETE,
} from "./bootstrap.ts";
import { fromWide } from "./wide.ts";

/** Throws the one error that explains which flag is missing, and why. */
export function requireFfiPermission(): void {
  try {
    Deno.UnsafePointer.create(0n);
  } catch (cause) {
    if (!(cause instanceof Deno.errors.NotCapable)) throw cause;
    throw new Deno.errors.NotCapable(
      "Cannot call the operating system: run again with --allow-ffi, without a list of paths. " +
        "winrig uses pointers and callbacks, which Deno grants only to the plain flag",
    );
  }
}

/** Where `library` is loaded from: a bare DLL name means the system directory. */
export function pathOf(library: string): string {
  if (/\.(dll|drv)$/i.test(library)) requireWindows(`load ${library}`);
  if (Deno.build.arch !== "x86_64" && isWindows) {
    throw new UnsupportedPlatformError(
      `Cannot load ${library}: winrig needs the x64 build of Deno, and this is ${Deno.build.arch}`,
    );
  }
  requireFfiPermission();
  return isWindows && !/[\\/]/.test(library)
    ? `${systemDirectory()}\\${library}`
    : library;
}

let knownSystemDirectory: string | undefined;

function systemDirectory(): string {
  if (knownSystemDirectory === undefined) {
    const path = new Uint16Array(32_768);
    const length = system().GetSystemDirectoryW(path, path.length);
    if (length === 0) throw new Error("Cannot find Windows' system directory");
    knownSystemDirectory = fromWide(path, length);
  }
  return knownSystemDirectory;
}

/**
 * Finds a function with `Deno.dlopen`, pins its library in the process, and
 * closes Deno's handle. An open handle would fail the resource sanitizer of
 * whichever test came first, and would unload the library while other threads
 * use it, when that test's file ends.
 */
export function addressOf(library: string, symbol: string): Deno.PointerObject {
  const path = pathOf(library);
  return lookUp(path, symbol, (address) => {
    if (isWindows) {
      const flags = GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS |
        GET_MODULE_HANDLE_EX_FLAG_PIN;
      system().GetModuleHandleExW(flags, address, new BigUint64Array(1));
    } else {
      const open = bindLoaded("libc.so.6", "dlopen", dlopen);
      open(new TextEncoder().encode(`${path}\0`), RTLD_LAZY | RTLD_NODELETE);
    }
  });
}

function lookUp(
  path: string,
  symbol: string,
  whileOpen?: (address: Deno.PointerObject) => void,
): Deno.PointerObject {
  let library;
  try {
    library = Deno.dlopen(path, { address: { name: symbol, type: "pointer" } });
  } catch (cause) {
    const reason = (cause as Error).message.trim();
    throw new Error(`Cannot load ${symbol} from ${quote(path)}: ${reason}`, {
      cause,
    });
  }
  try {
    const address = library.symbols.address!;
    whileOpen?.(address);
    return address;
  } finally {
    library.close();
  }
}

/** Binds a function of a library that every process has loaded already. */
function bindLoaded<const F extends Deno.ForeignFunction>(
  library: string,
  symbol: string,
  signature: F,
): Deno.FromForeignFunction<F> {
  const address = lookUp(library, symbol) as Deno.PointerObject<never>;
  const pointer = new Deno.UnsafeFnPointer(address, signature);
  return pointer.call.bind(pointer) as Deno.FromForeignFunction<F>;
}

type System = Deno.StaticForeignLibraryInterface<typeof kernel32>;
let bound: System | undefined;

/** The calls that loading and error reporting depend on, all bound before any other. */
export function system(): System {
  if (bound) return bound;
  requireWindows("call kernel32.dll");
  requireFfiPermission();
  return bound = Object.fromEntries(
    Object.entries(kernel32).map((
      [symbol, signature],
    ) => [symbol, bindLoaded("kernel32.dll", symbol, signature)]),
  ) as unknown as System;
}
