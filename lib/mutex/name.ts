import { quote } from "../base/text.ts";
import { MAX_PATH } from "../win32/kernel32.ts";

export interface MutexName {
  /** As the caller wrote it. */
  readonly text: string;
  readonly global: boolean;
  /** What follows the prefix. */
  readonly base: string;
}

// MAX_PATH counts the closing NUL.
const MAX_NAME_LENGTH = MAX_PATH - 1;

/** Checks a name by Windows' rules, on every platform. `verb` completes "Cannot … mutex". */
export function parseName(text: string, verb: string): MutexName {
  if (typeof text !== "string") {
    throw new TypeError(
      `Cannot ${verb} mutex ${Deno.inspect(text)}: the name must be a string`,
    );
  }
  if (text.length > MAX_NAME_LENGTH) {
    throw new RangeError(
      `Cannot ${verb} mutex ${
        quote(`${text.slice(0, 40)}…`)
      }: the name is too long, at ${text.length} characters where ${MAX_NAME_LENGTH} fit`,
    );
  }
  const base = text.replace(/^(Global|Local)\\/, "");
  const problem = problemWith(text, base);
  if (problem) {
    throw new TypeError(`Cannot ${verb} mutex ${quote(text)}: ${problem}`);
  }
  return { text, base, global: text.startsWith("Global\\") };
}

function problemWith(text: string, base: string): string | undefined {
  if (base === "") return `the name is empty${text && " after its prefix"}`;
  if (base.includes("\0")) {
    return `the name has a NUL at index ${text.indexOf("\0")}`;
  }
  if (!base.includes("\\")) return undefined;
  return /^(global|local)\\[^\\]*$/i.test(text)
    ? "a prefix is case-sensitive; write Global\\ or Local\\ before the backslash"
    : 'a name is not a path, and has no backslash but that of Global\\ or Local\\; write "/" or "_" instead';
}

export function labelOf({ text }: MutexName): string {
  return `mutex ${quote(text)}`;
}
