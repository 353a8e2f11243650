import { invalidArgument } from "../base/arguments.ts";
import { quote } from "../base/text.ts";
import type { Keystroke } from "./backend.ts";

const MODIFIERS = ["ctrl", "shift", "alt", "win"] as const;

// deno-fmt-ignore
const NAMED_KEYS = [
  ...MODIFIERS, "enter", "tab", "escape", "space", "backspace", "delete", "insert",
  "home", "end", "pageup", "pagedown", "left", "right", "up", "down", "contextmenu",
] as const;

/** A key with a name of its own. The others are F1 to F24, and single characters. */
export type NamedKey = typeof NAMED_KEYS[number];

// The short forms, and the names that browsers use.
const ALIASES = new Map<string, NamedKey>([
  ["control", "ctrl"],
  ["meta", "win"],
  ["esc", "escape"],
  ["del", "delete"],
  ["return", "enter"],
  ["arrowleft", "left"],
  ["arrowright", "right"],
  ["arrowup", "up"],
  ["arrowdown", "down"],
]);

/** Turns `"Ctrl+Shift+S"` into `["ctrl", "shift", "s"]`. */
export function parseChord(chord: string): string[] {
  if (typeof chord !== "string") {
    throw invalidArgument("a key chord", chord, 'a string such as "Ctrl+S"');
  }
  const refuse = (reason: string): Error =>
    new RangeError(`Cannot press ${quote(chord)}: ${reason}`);
  // A "+" that follows a separator is the plus key.
  const keys = chord.split(/(?<=[^+])\+/).map((spelled) => {
    const lower = spelled.toLowerCase();
    const key = ALIASES.get(lower) ?? lower;
    if (isKey(key)) return key;
    throw refuse(
      `${quote(spelled)} is not a key. Use one character, F1 to F24, or ${
        NAMED_KEYS.join(", ")
      }`,
    );
  });
  if (keys.slice(0, -1).some((key) => !MODIFIERS.includes(key as never))) {
    throw refuse(`only ${MODIFIERS.join(", ")} can come before the last key`);
  }
  if (new Set(keys).size < keys.length) throw refuse("it names a key twice");
  return keys;
}

function isKey(key: string): boolean {
  return NAMED_KEYS.includes(key as NamedKey) ||
    /^f([1-9]|1\d|2[0-4])$/.test(key) ||
    (key.length === 1 && /[^\p{C}\s]/u.test(key));
}

/** The keystrokes that type `text`. A line break is Enter, and a tab is Tab. */
export function keystrokesOf(text: string): Keystroke[] {
  if (typeof text !== "string") {
    throw invalidArgument("text to type", text, "a string");
  }
  // Programs take a control character as a command, and it would not be text.
  // The text stays out of the message, since it may be a password.
  const at = text.search(/[^\P{Cc}\t\r\n]|\p{Cs}/u);
  if (at !== -1) {
    throw new RangeError(
      `Cannot type ${
        quote(text[at]!)
      }, at index ${at}: it is not text. Use press() for keys`,
    );
  }
  return Array.from(text.replace(/\r\n?/g, "\n"), (character) => {
    if (character === "\n") return { chord: ["enter"] };
    return character === "\t" ? { chord: ["tab"] } : { character };
  });
}
