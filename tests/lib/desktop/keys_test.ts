import { assertEquals, assertFalse, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { keystrokesOf, parseChord } from "../../../lib/desktop/keys.ts";

Deno.test("chords parse in any letter case, and by their browser names", () => {
  assertEquals(parseChord("Ctrl+Shift+S"), ["ctrl", "shift", "s"]);
  assertEquals(parseChord("CONTROL+ArrowLeft"), ["ctrl", "left"]);
  assertEquals(parseChord("Alt+F24"), ["alt", "f24"]);
  assertEquals(parseChord("Ctrl++"), ["ctrl", "+"]);
  assertEquals(parseChord("+"), ["+"]);
  assertEquals(parseChord("Alt"), ["alt"]);
});

Deno.test("keys parse as people and Playwright spell them", () => {
  const spellings = {
    "Ctrl + Shift + S": "ctrl shift s",
    " Ctrl + + ": "ctrl +",
    "Ctrl+Plus": "ctrl +",
    "Page Up": "pageup",
    "PgUp": "pageup",
    "Shift+PgDn": "shift pagedown",
    "ControlOrMeta+KeyA": "ctrl a",
    "ShiftRight+Digit1": "shiftright 1",
    "Numpad1": "numpad1",
    "Caps Lock": "capslock",
    "AudioVolumeMute": "volumemute",
    " ": "space",
  };
  for (const [chord, keys] of Object.entries(spellings)) {
    assertEquals(parseChord(chord).join(" "), keys);
  }
});

Deno.test("a malformed chord is refused with the reason", () => {
  for (
    const chord of [
      "",
      "Ctrl+",
      "F25",
      "F0",
      "Ctrl+Entr",
      "constructor",
      "\0",
      "Ctrl + ",
      "Numpad10",
      "Key1",
    ]
  ) {
    assertThrows(() => parseChord(chord), RangeError, "is not a key");
  }
  assertThrows(() => parseChord("A+B"), RangeError, "before the last key");
  assertThrows(() => parseChord("Ctrl+Control"), RangeError, "twice");
  assertThrows(() => parseChord(["Ctrl", "S"]), TypeError, "a string");
});

Deno.test("any text is typed as it is", () => {
  fc.assert(
    fc.property(fc.string({ unit: "grapheme" }), (text) => {
      assertEquals(
        keystrokesOf(text).map((key) => key.character).join(""),
        text,
      );
    }),
    { seed: 6 },
  );
});

Deno.test("each kind of line break is one Enter", () => {
  assertEquals(
    keystrokesOf("\r\n\n\r\t").map(({ chord }) => chord),
    [["enter"], ["enter"], ["enter"], ["tab"]],
  );
});

Deno.test("what is not text is refused, without showing the text", () => {
  for (const bad of ["\0", "\b", "\x1b", "\x7f", "\ud83d"]) {
    const error = assertThrows(
      () => keystrokesOf(`hunter2${bad}`),
      RangeError,
      "at index 7",
    );
    assertFalse(error.message.includes("hunter2"));
  }
  assertThrows(() => keystrokesOf(42), TypeError, "a string");
});
