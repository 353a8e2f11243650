import { existsSync } from "node:fs";
import { join } from "node:path";
import { repoPath } from "./paths.ts";

export type Bits = 32 | 64;

export const INSTALLERS = repoPath(".build/installers");

/** tests/support/package/bundled_script.ts, as the test task bundled it. */
export const BUNDLED_SCRIPT = repoPath(".build/bundled_script.js");

export function programFolder(bits: Bits): string {
  return repoPath(bits === 64 ? ".build/programs" : ".build/programs32");
}

/** Whether the test task found a C compiler. */
export const hasPrograms = existsSync(programFolder(64));

/** Whether it found one for 32-bit programs. */
export const has32BitPrograms = existsSync(programFolder(32));

/** Whether it found a makensis that builds both bitnesses. */
export const hasInstallers = existsSync(INSTALLERS);

/**
 * The executable that the test task built from tests/support/c/NAME.c, and
 * NAME.rc if there is one. A source with the line `// Also built as 32-bit.`
 * has both bitnesses.
 */
export function program(name: string, bits: Bits = 64): string {
  return join(programFolder(bits), `${name}.exe`);
}

/** The installer that the test task built from NAME.nsi, in tests/support/nsis or under examples. */
export function installer(name: string, bits: Bits): string {
  return join(INSTALLERS, `${name}${bits}.exe`);
}
