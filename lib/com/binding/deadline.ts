// A bind context's deadline is a reading of GetTickCount, which wraps after 49.7
// days. Monikers compare it by signed difference, and take 0 for "none".
import { checkNumber } from "../../base/arguments.ts";

/** The furthest that a signed 32-bit difference reaches: 24.8 days. */
const MAX_DEADLINE = 2 ** 31 - 1;

export function checkDeadline(milliseconds: unknown): void {
  checkNumber(
    milliseconds,
    (n) => n >= 0 && (n <= MAX_DEADLINE || n === Infinity),
    (shown) =>
      `Cannot use the deadline ${shown}: it must be 0 to ${MAX_DEADLINE} milliseconds from now, or Infinity`,
  );
}

/** The tick count `milliseconds` after `tickNow`. */
export function toDeadlineTick(milliseconds: number, tickNow: number): number {
  if (milliseconds === Infinity) return 0;
  const tick = (tickNow + Math.ceil(milliseconds)) >>> 0;
  // A millisecond early, which unlike late cannot go beyond MAX_DEADLINE.
  return tick === 0 ? 0xffffffff : tick;
}

/** The milliseconds from `tickNow` to the deadline: 0 once it has passed, `undefined` if there is none. */
export function timeLeft(
  deadlineTick: number,
  tickNow: number,
): number | undefined {
  return deadlineTick === 0
    ? undefined
    : Math.max((deadlineTick - tickNow) | 0, 0);
}
