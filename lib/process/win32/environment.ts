import { fromWide, toWide } from "../../ffi/wide.ts";
import { kernel32 } from "../../win32/kernel32.ts";
import { parseVariables, type Variable } from "../backend.ts";

/** This process's variables. Passing them on needs no --allow-env, as in `Deno.Command`. */
export function readEnvironment(): Variable[] {
  const block = kernel32.GetEnvironmentStringsW()!;
  const entries = [];
  for (
    let offset = 0, entry;
    (entry = fromWide(Deno.UnsafePointer.offset(block, offset)!));
  ) {
    entries.push(entry);
    offset += (entry.length + 1) * 2;
  }
  kernel32.FreeEnvironmentStringsW(block);
  return parseVariables(entries);
}

/** Replaces each `%NAME%` that this process has a variable for. */
export function expandVariables(text: string): string {
  const source = toWide(text);
  const expanded = new Uint16Array(
    kernel32.ExpandEnvironmentStringsW(source, null, 0),
  );
  kernel32.ExpandEnvironmentStringsW(source, expanded, expanded.length);
  return fromWide(expanded);
}

/** Windows ignores letter case in a name, but never turns one letter into two, as "ß" into "SS". */
export function variableKey(name: string): string {
  return name.replace(/[^ß]+/g, (part) => part.toUpperCase());
}

/** `NAME=value` strings, sorted as Windows requires, and then an empty one. */
export function environmentBlock(variables: readonly Variable[]): Uint16Array {
  const entries = variables
    .toSorted(([a], [b]) => variableKey(a) < variableKey(b) ? -1 : 1)
    .map(([name, value]) => toWide(`${name}=${value}`));
  const block = new Uint16Array(
    entries.reduce((sum, entry) => sum + entry.length, 2),
  );
  let offset = 0;
  for (const entry of entries) {
    block.set(entry, offset);
    offset += entry.length;
  }
  return block;
}
