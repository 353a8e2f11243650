import { checkCode, toCString } from "../../linux/calls.ts";
import {
  libc,
  opaqueSizes,
  POSIX_SPAWN_SETPGROUP,
  POSIX_SPAWN_SETSIGDEF,
  POSIX_SPAWN_SETSIGMASK,
} from "../../linux/libc.ts";
import type { LaunchPlan } from "../backend.ts";

export interface SpawnRequest
  extends Omit<LaunchPlan, "capture" | "pipeInput" | "watchCrashes"> {
  /** The descriptors for its stdin, stdout and stderr. It inherits nothing else. */
  readonly streams: readonly [number, number, number];
  /** The process group that it joins before it runs; 0 for a new one. */
  readonly group: number;
  readonly blockedSignals: readonly number[] | "all";
}

export function spawn(request: SpawnRequest): number {
  const check = (code: number): void => checkCode(request.action, code);
  using cleanup = new DisposableStack();

  const steps = new Uint8Array(opaqueSizes.posix_spawn_file_actions_t);
  check(libc.posix_spawn_file_actions_init(steps));
  cleanup.defer(() => void libc.posix_spawn_file_actions_destroy(steps));
  for (const [target, source] of request.streams.entries()) {
    check(libc.posix_spawn_file_actions_adddup2(steps, source, target));
  }
  check(
    libc.posix_spawn_file_actions_addclosefrom_np(
      steps,
      request.streams.length,
    ),
  );
  check(
    libc.posix_spawn_file_actions_addchdir_np(steps, toCString(request.cwd)),
  );

  const attributes = new Uint8Array(opaqueSizes.posix_spawnattr_t);
  check(libc.posix_spawnattr_init(attributes));
  cleanup.defer(() => void libc.posix_spawnattr_destroy(attributes));
  check(libc.posix_spawnattr_setpgroup(attributes, request.group));
  // Deno ignores SIGPIPE, and a child would otherwise go on ignoring it.
  check(libc.posix_spawnattr_setsigdefault(attributes, signalSet("all")));
  check(
    libc.posix_spawnattr_setsigmask(
      attributes,
      signalSet(request.blockedSignals),
    ),
  );
  check(
    libc.posix_spawnattr_setflags(
      attributes,
      POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK,
    ),
  );

  const pid = new Int32Array(1);
  check(libc.posix_spawn(
    pid,
    toCString(request.path),
    steps,
    attributes,
    stringArray([request.command, ...request.args]),
    stringArray(request.environment.map(([name, value]) => `${name}=${value}`)),
  ));
  return pid[0]!;
}

/** A null-terminated `char *[]`. The text follows in the same buffer, and so lives as long. */
function stringArray(strings: readonly string[]): Uint8Array {
  const encoded = strings.map(toCString);
  let offset = (strings.length + 1) * 8;
  const buffer = new ArrayBuffer(
    encoded.reduce((sum, text) => sum + text.length, offset),
  );
  const bytes = new Uint8Array(buffer);
  const pointers = new BigUint64Array(buffer, 0, strings.length);
  const address = Deno.UnsafePointer.value(Deno.UnsafePointer.of(bytes));
  for (const [index, text] of encoded.entries()) {
    bytes.set(text, offset);
    pointers[index] = address + BigInt(offset);
    offset += text.length;
  }
  return bytes;
}

export function signalSet(signals: readonly number[] | "all"): Uint8Array {
  const set = new Uint8Array(opaqueSizes.sigset_t);
  if (signals === "all") libc.sigfillset(set);
  else for (const signal of signals) libc.sigaddset(set, signal);
  return set;
}
