import type { TestFile } from "../../harness/results/format.ts";

/** Names files, with their system if `all` has more than one. */
export function fileLabeller(
  all: readonly Pick<TestFile, "system">[],
): (file: TestFile) => string {
  const isMixed = all.some(({ system }) => system !== all[0]!.system);
  return ({ file, system }) => isMixed ? `${file} (${system})` : file;
}

/** Groups tests by file, in the order of the files' names, whichever ended first. */
export function byFile<T extends TestFile>(
  tests: readonly T[],
  labelOf: (file: TestFile) => string,
): [label: string, tests: T[]][] {
  return [...Map.groupBy(tests, labelOf)].sort(([a], [b]) => a < b ? -1 : 1);
}
