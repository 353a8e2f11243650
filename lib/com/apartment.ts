import { track } from "../base/tracker.ts";
import { requireWindows } from "../base/platform.ts";
import { hresults } from "../ffi/codes.ts";
import {
  APTTYPE_MTA,
  APTTYPE_NA,
  COINIT_APARTMENTTHREADED,
  COINIT_DISABLE_OLE1DDE,
  ole32,
} from "../win32/ole32.ts";
import { check } from "./native.ts";
import { pump } from "./pump.ts";
import { disconnectServed, suspendServed } from "./server/serve.ts";
import { stopUnused } from "./ref_counted.ts";
import { whenFatal } from "./uncaught.ts";

/** The kinds of COM apartment that a thread can be in. */
export type ApartmentKind = "single-threaded" | "multithreaded" | "neutral";

let entered = false;

/** Joins a single-threaded apartment, or else the one that the thread is in. */
export function enterApartment(): void {
  if (entered) return;
  requireWindows("use COM");
  // Binding pins the DLL that holds the code, and most of ole32 forwards to
  // combase. This function is ole32's own, so ole32 stays loaded too.
  void ole32.CreateBindCtx;
  let result = ole32.CoInitializeEx(
    null,
    COINIT_APARTMENTTHREADED | COINIT_DISABLE_OLE1DDE,
  );
  // Our own CoInitializeEx keeps the apartment alive after its creator leaves.
  if (result >>> 0 === hresults.RPC_E_CHANGED_MODE) {
    result = ole32.CoInitializeEx(null, COINIT_DISABLE_OLE1DDE);
  }
  check(result, "CoInitializeEx", "join a COM apartment");
  entered = true;
  watchIsolate();
}

/**
 * The kind of COM apartment that this thread is in. Like every COM function of
 * winrig, it first joins a single-threaded one unless the thread has one already.
 *
 * @example
 * ```ts
 * import { apartmentKind } from "@winrig/winrig";
 *
 * console.log(apartmentKind()); // single-threaded
 * ```
 */
export function apartmentKind(): ApartmentKind {
  enterApartment();
  const type = new Int32Array(1);
  ole32.CoGetApartmentType(type, new Int32Array(1));
  if (type[0] === APTTYPE_MTA) return "multithreaded";
  return type[0] === APTTYPE_NA ? "neutral" : "single-threaded";
}

/** In a multithreaded apartment, a callback arrives on another thread and waits for this one. */
export function requireSingleThreaded(action: string): void {
  if (apartmentKind() === "single-threaded") return;
  throw new Error(
    `Cannot ${action}: this thread is not in a single-threaded apartment, so a call back would deadlock`,
  );
}

const openResources = new Set<() => void>();

/**
 * Adds a user's resource to the leak check, and pumps messages until it is
 * released. Returns its idempotent disposer, which also runs when the program ends.
 */
export function trackComResource(
  description: string,
  release: () => void,
): () => void {
  function dispose(): void {
    if (!openResources.delete(dispose)) return;
    untrack();
    try {
      release();
    } finally {
      pump.release();
    }
  }
  pump.acquire();
  openResources.add(dispose);
  const untrack = track(description, dispose);
  return dispose;
}

// `deno test` reuses this thread for another file after this isolate ends, so
// COM must keep no pointer into it.
function watchIsolate(): void {
  addEventListener("unload", leaveApartment);
  addEventListener("beforeunload", leaveLast);
  // An uncaught error can end the isolate with no further event or microtask.
  addEventListener("error", leaveUnlessHandled);
  addEventListener("unhandledrejection", leaveUnlessHandled);
}

/** Lets the user's own `unload` listeners run while their objects still work. */
function leaveLast(): void {
  removeEventListener("unload", leaveApartment);
  addEventListener("unload", leaveApartment);
}

function leaveUnlessHandled(event: Event): void {
  if (event.defaultPrevented) return;
  suspendServed(true);
  queueMicrotask(() => suspendServed(false));
  whenFatal(event, () => {
    try {
      leaveApartment();
    } catch {
      // A server that hangs on a release must not hide the program's own error.
    }
  });
}

function leaveApartment(): void {
  if (!entered) return;
  suspendServed(false);
  try {
    using remaining = new DisposableStack();
    for (const dispose of openResources) remaining.defer(dispose);
  } finally {
    stopUnused();
    disconnectServed();
    stopUnused();
    ole32.CoUninitialize();
    entered = false;
  }
}
