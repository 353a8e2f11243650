import { invalidArgument } from "../base/arguments.ts";
import { quote } from "../base/text.ts";
import type { Keystroke } from "./input/backend.ts";

const MODIFIERS = ["ctrl", "shift", "alt", "win"] as const;

// deno-fmt-ignore
const RIGHT_MODIFIERS = ["controlright", "shiftright", "altright", "metaright"] as const;

// deno-fmt-ignore
const NAMED_KEYS = [
  ...MODIFIERS, ...RIGHT_MODIFIERS, "enter", "tab", "escape", "space", "backspace", "delete", "insert",
  "home", "end", "pageup", "pagedown", "left", "right", "up", "down", "contextmenu",
  "capslock", "numlock", "scrolllock", "printscreen", "pause",
  "numpadadd", "numpadsubtract", "numpadmultiply", "numpaddivide", "numpaddecimal", "numpadenter",
  "volumeup", "volumedown", "volumemute", "mediaplaypause", "mediastop", "mediatracknext", "mediatrackprevious",
  "browserback", "browserforward", "browserrefresh",
  "backquote", "minus", "equal", "bracketleft", "bracketright", "backslash", "semicolon", "quote", "comma", "period", "slash",
] as const;

/** A key with a name of its own. The others are F1 to F24, Numpad0 to Numpad9, and single characters. */
export type NamedKey = typeof NAMED_KEYS[number];

// What keycaps say, and the names that browsers and Playwright use.
// deno-fmt-ignore
const ALIASES = new Map<string, NamedKey | "+">(Object.entries({
  control: "ctrl", controlleft: "ctrl", controlormeta: "ctrl", shiftleft: "shift", altleft: "alt",
  altgr: "altright", altgraph: "altright", meta: "win", metaleft: "win", windows: "win",
  esc: "escape", del: "delete", ins: "insert", return: "enter", pgup: "pageup", pgdn: "pagedown", apps: "contextmenu",
  arrowleft: "left", arrowright: "right", arrowup: "up", arrowdown: "down",
  prtsc: "printscreen", prtscn: "printscreen", break: "pause", plus: "+",
  audiovolumeup: "volumeup", audiovolumedown: "volumedown", audiovolumemute: "volumemute",
  medianexttrack: "mediatracknext", mediaprevioustrack: "mediatrackprevious",
} as const));

/** The one name for a key, however it is spelled. */
function canonical(spelled: string): string {
  if (spelled === " ") return "space";
  const name = spelled.toLowerCase().replaceAll(" ", "");
  return ALIASES.get(name) ??
    name.replace(/^key(?=[a-z]$)|^digit(?=\d$)/, "");
}

function isKey(key: string): boolean {
  return NAMED_KEYS.includes(key as NamedKey) ||
    /^(f([1-9]|1\d|2[0-4])|numpad\d)$/.test(key) ||
    (key.length === 1 && /[^\p{C}\s]/u.test(key));
}

function isModifier(key: string): boolean {
  return [...MODIFIERS, ...RIGHT_MODIFIERS].includes(key as never);
}

/** Turns `"Ctrl+Shift+S"` into `["ctrl", "shift", "s"]`. */
export function parseChord(chord: string): string[] {
  if (typeof chord !== "string") {
    throw invalidArgument("a key chord", chord, 'a string such as "Ctrl+S"');
  }
  // A "+" that follows a separator is the plus key.
  const spellings = chord.split(/(?<=[^+ ] *)\+ */);
  // What does not start with a modifier may be a password that was meant to be typed.
  const canShow = isModifier(canonical(spellings[0]!));
  const refuse = (reason: string): Error =>
    new RangeError(
      `Cannot press ${canShow ? quote(chord) : "the text given"}: ${reason}`,
    );
  const keys = spellings.map((spelled) => {
    const key = canonical(spelled);
    if (isKey(key)) return key;
    throw refuse(
      `${
        canShow ? quote(spelled) : "it"
      } is not a key. Text goes to type() or fill(). Here, use one character, F1 to F24, Numpad0 to Numpad9, or ${
        NAMED_KEYS.join(", ")
      }`,
    );
  });
  if (!keys.slice(0, -1).every(isModifier)) {
    throw refuse(`only ${MODIFIERS.join(", ")} can come before the last key`);
  }
  if (new Set(keys).size < keys.length) throw refuse("it names a key twice");
  return keys;
}

/** Turns `["Control", "Shift"]` into `["ctrl", "shift"]`. */
export function parseModifiers(modifiers: readonly string[] = []): string[] {
  const isValid = Array.isArray(modifiers) &&
    modifiers.every((key) =>
      typeof key === "string" && isModifier(canonical(key))
    );
  if (isValid) return [...new Set(modifiers.map(canonical))];
  throw invalidArgument(
    "modifiers",
    modifiers,
    'a list of "Ctrl", "Shift", "Alt" or "Win"',
  );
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
