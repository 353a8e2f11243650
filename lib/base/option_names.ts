/** The options of all public functions. A test compares this with the API listing. */
export const OPTION_NAMES: ReadonlySet<string> = new Set(
  `access action anyClient args button cause classContext className clearEnv
  closeTimeout context count cwd deadline delay deltaX deltaY descendantOf
  encoding env executablePath flags folders hasText height id ignore ignoreCrashes
  keepProcessAlive keys locale mask methods mode modifiers name needs only
  owner permissions pid rawArgs reason repeats requires retry sanitizeExit
  sanitizeOps sanitizeResources scope server setup signal stdin stdio steps
  timeout title to tolerance trackFlags tree type typed view visible weak
  width window x y`.split(/\s+/),
);

/** The name that `key` is a likely misspelling of, if any. */
export function nearMiss(
  key: string,
  names: readonly string[],
): string | undefined {
  return names.find((name) => {
    const allowed = name.length < 3 ? 0 : name.length < 7 ? 1 : 2;
    return isWithin(allowed, key.toLowerCase(), name.toLowerCase());
  });
}

/** Whether so many `edits` turn `a` into `b`. One adds, drops or changes a letter, or swaps two. */
function isWithin(edits: number, a: string, b: string): boolean {
  if (a === b || edits === 0) return a === b;
  if (a[0] === b[0]) return isWithin(edits, a.slice(1), b.slice(1));
  const skipping = (inA: number, inB: number): boolean =>
    isWithin(edits - 1, a.slice(inA), b.slice(inB));
  return skipping(1, 0) || skipping(0, 1) || skipping(1, 1) ||
    a[0] === b[1] && a[1] === b[0] && skipping(2, 2);
}
