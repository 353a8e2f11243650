// The path of a key, as regedit, reg.exe, PowerShell and .reg files write it.
import { invalidArgument } from "../base/arguments.ts";
import { quote } from "../base/text.ts";

const HIVES = {
  HKCR: "HKEY_CLASSES_ROOT",
  HKCU: "HKEY_CURRENT_USER",
  HKLM: "HKEY_LOCAL_MACHINE",
  HKU: "HKEY_USERS",
  HKCC: "HKEY_CURRENT_CONFIG",
} as const;

export type Hive = keyof typeof HIVES;

export interface KeyPath {
  readonly hive: Hive;
  readonly names: readonly string[];
  readonly view: 32 | 64;
}

const MAX_NAME_LENGTH = 255;

// What regedit calls this machine. Any other word there names a remote one.
const COMPUTER =
  /^((My )?Computer|Ordinateur|Equipo|Computador|Komputer|Dator|Bilgisayar|Počítač|Компьютер|コンピューター|计算机|電腦|컴퓨터)[\\/]+/i;
const POWERSHELL_PROVIDER = /^(Microsoft\.PowerShell\.Core\\)?Registry::/i;
// Copying from a page or a dialog can add invisible marks.
const PADDING = /^[\s\p{Cf}]+|[\s\p{Cf}]+$/gu;
const ENCLOSED = /^(?:["“](.*)["”]|'(.*)'|\[(.*)\])$/s;

const ESCAPE_ADVICE =
  'in a string, write each backslash twice, as in "HKCU\\\\Software\\\\MyApp"';

/** `verb` goes before the path in errors. */
export function parseKeyPath(
  verb: string,
  text: string,
  view: unknown = 64,
): KeyPath {
  if (typeof text !== "string") {
    throw invalidArgument("a registry path", text, "a string");
  }
  if (view !== 32 && view !== 64) {
    throw invalidArgument("a registry view", view, "32 or 64");
  }
  const action = `${verb} ${quote(text)}`;
  const bare = text.replace(PADDING, "").replace(ENCLOSED, "$1$2$3").trim()
    .replace(COMPUTER, "").replace(POWERSHELL_PROVIDER, "");
  const [, first = "", rest = ""] = /^(\w+)(?::|(?=[\\/]|$))(.*)/s.exec(bare) ??
    [];
  const hive = (Object.keys(HIVES) as Hive[]).find((short) =>
    [short, HIVES[short]].some((name) => name === first.toUpperCase())
  );
  if (hive === undefined) {
    const lostBackslashes = /^HK/i.test(bare) && !bare.includes("\\");
    throw new TypeError(
      `Cannot ${action}: it must start with a hive of this machine (${
        Object.keys(HIVES).join(", ")
      }, or its long name)${lostBackslashes ? `; ${ESCAPE_ADVICE}` : ""}`,
    );
  }
  if (/^(Software|System)[^\\/]+$/i.test(rest)) {
    throw new TypeError(`Cannot ${action}: ${ESCAPE_ADVICE}`);
  }
  // A slash can be part of a name, so it separates only if it does so from the start.
  const names = rest.startsWith("/") ? rest.replaceAll("/", "\\") : rest;
  const path = { hive, names: parseNames(action, names), view } as const;
  if (path.names[0]?.includes("/") && hive !== "HKCR") {
    throw new TypeError(
      `Cannot ${action}: it mixes slashes with backslashes, so write only backslashes`,
    );
  }
  return path;
}

/** The names in a relative path. */
export function parseNames(action: string, text: string): string[] {
  const names = text.split("\\").filter(Boolean);
  const problem = names.map(problemWithName).find(Boolean);
  if (problem) throw new TypeError(`Cannot ${action}: ${problem}`);
  return names;
}

function problemWithName(name: string): string | undefined {
  if (/\p{Cc}/u.test(name)) {
    return `it has a control character; ${ESCAPE_ADVICE}`;
  }
  if (/^\.\.?$/.test(name)) {
    return `${quote(name)} has no meaning in the registry`;
  }
  return name.length > MAX_NAME_LENGTH
    ? `a name has ${name.length} characters, and Windows allows ${MAX_NAME_LENGTH}`
    : undefined;
}

/** Whether `text` starts as the path of a key does, and not as that of a file. */
export function looksLikeKeyPath(text: string): boolean {
  return /(^\W*|^\S*Computer\\|::)(HK(CR|CU|LM|U|CC)\b|HKEY_)/i.test(text);
}

export function formatKeyPath({ hive, names }: KeyPath): string {
  return [HIVES[hive], ...names].join("\\");
}

/** Names a key in messages. */
export function labelOf(path: KeyPath): string {
  return quote(formatKeyPath(path)) +
    (path.view === 32 ? " in the 32-bit view" : "");
}

export function below(path: KeyPath, ...names: string[]): KeyPath {
  return { ...path, names: [...path.names, ...names] };
}

/** The key that has the first `depth` names of `path`, or all but the last `-depth`. */
export function ancestor(path: KeyPath, depth: number): KeyPath {
  return { ...path, names: path.names.slice(0, depth) };
}
