import type { Variable } from "./backend.ts";

/** Splits `NAME=value`. Windows has hidden names that start with `=`, such as `=C:`. */
export function parseVariables(entries: readonly string[]): Variable[] {
  return entries.flatMap((entry) => {
    const equals = entry.indexOf("=", 1);
    return equals === -1
      ? []
      : [[entry.slice(0, equals), entry.slice(equals + 1)] as const];
  });
}
