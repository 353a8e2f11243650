import type { Obstacles } from "./backend.ts";

/** Why a window cannot be worked with, if the facts show a reason. */
export function explainObstacles(
  { locked, hung, elevated }: Obstacles = {},
): string | undefined {
  if (locked) return "the desktop is locked, disconnected or not interactive";
  if (hung) return "it is hung, and does not answer messages";
  if (elevated) {
    return "it is elevated above this process; run the tests elevated too";
  }
}
