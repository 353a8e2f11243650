import { libc, opaqueSizes } from "../../linux/libc.ts";

/** A `sigset_t`. */
export function signalSet(signals: readonly number[] | "all"): Uint8Array {
  const set = new Uint8Array(opaqueSizes.sigset_t);
  if (signals === "all") libc.sigfillset(set);
  else for (const signal of signals) libc.sigaddset(set, signal);
  return set;
}
