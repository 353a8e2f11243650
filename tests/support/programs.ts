import { existsSync } from "node:fs";
import { repoPath } from "./paths.ts";

/** Whether the test task found a C compiler. */
export const hasPrograms = existsSync(repoPath(".build/programs"));

/** The executable that the test task built from tests/support/c/NAME.c. */
export function program(name: string): string {
  return repoPath(`.build/programs/${name}.exe`);
}
