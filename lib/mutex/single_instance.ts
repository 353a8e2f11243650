import { track } from "../base/tracker.ts";
import { quote } from "../base/text.ts";
import { labelOf, type MutexName, parseName } from "./name.ts";
import { mutexes } from "./platform.ts";
import { dequeue, enqueue } from "./queue.ts";

/** The outcome of {@linkcode claimSingleInstance}. Disposal releases the mutexes. */
export interface InstanceClaim extends Disposable {
  /** Whether no other instance was running. If one was, the claim holds nothing. */
  readonly isFirst: boolean;
  /** Which mutex shows that another instance is running; `undefined` for the first. */
  readonly reason: string | undefined;
}

/**
 * Claims to be the only running instance, by creating and holding both `name`
 * and `Global\name` with an Everyone ACL. If either exists, even unowned or
 * with access denied, another instance is running. Needs `--allow-ffi`.
 *
 * @throws {TypeError | RangeError} If the name is invalid.
 * @example
 * ```ts
 * import { claimSingleInstance } from "@winrig/winrig";
 *
 * using claim = claimSingleInstance("MyApp");
 * if (!claim.isFirst) console.log("MyApp is already running.");
 * ```
 */
export function claimSingleInstance(name: string): InstanceClaim {
  const names = instanceNames(name);
  const backend = mutexes();
  // In session 0 the two names are one mutex.
  const distinct = new Map(names.map((each) => [backend.identify(each), each]));
  using claiming = new DisposableStack();
  for (const [key, each] of distinct) {
    const reason = claimName(each, key, claiming);
    if (reason) return { isFirst: false, reason, [Symbol.dispose](): void {} };
  }
  const held = claiming.move();
  held.defer(
    track(`single-instance claim ${quote(name)}`, () => held.dispose()),
  );
  return {
    isFirst: true,
    reason: undefined,
    [Symbol.dispose]: () => held.dispose(),
  };
}

/**
 * The global name comes first, and decides between those starting together: the
 * losers never touch the local one. It is released last.
 */
export function instanceNames(name: string): MutexName[] {
  const { base } = parseName(name, "claim");
  return [parseName(`Global\\${base}`, "claim"), parseName(base, "claim")];
}

/** Creates and holds `name`, or returns why it cannot. */
function claimName(
  name: MutexName,
  key: string,
  held: DisposableStack,
): string | undefined {
  let ownership;
  try {
    ownership =
      held.use(mutexes().create(name, "everyone", true)).initialOwnership;
  } catch (error) {
    if (mutexes().causeOf(error) !== "denied") throw error;
    return `${labelOf(name)} exists, and denies us access`;
  }
  if (!ownership) return `${labelOf(name)} exists`;
  const owner = { onTurn(): void {} };
  enqueue(key, owner);
  held.defer(() => dequeue(key, owner));
  held.defer(() => ownership.release());
  return undefined;
}
