// A bind context's deadline is a reading of GetTickCount, which wraps after 49.7
// days. Monikers compare it by signed difference, and take 0 for "none".
import { checkNumber } from "../../base/arguments.ts";

/** The furthest that a signed 32-bit difference reaches: 24.8 days. */
const LONGEST = 2 ** 31 - 1;

/** Refuses what cannot be a deadline. */
export function assertDeadline(milliseconds: unknown): void {
  checkNumber(
    milliseconds,
    (n) => n >= 0 && (n <= LONGEST || n === Infinity),
    (shown) =>
      `Cannot use the deadline ${shown}: it must be 0 to ${LONGEST} milliseconds from now, or Infinity`,
  );
}

/** The tick count `milliseconds` after `tickNow`. */
export function toDeadlineTick(milliseconds: number, tickNow: number): number {
  if (milliseconds === Infinity) return 0;
  const tick = (tickNow + Math.ceil(milliseconds)) >>> 0;
  // A millisecond early, which unlike late cannot go beyond LONGEST.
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
