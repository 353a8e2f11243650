import { assertEquals } from "@std/assert";
import { parseChord } from "../../../../lib/desktop/keys.ts";
import {
  chooseKeys,
  keysOfName,
} from "../../../../lib/desktop/win32/keyboard_layout.ts";

const [SHIFT, CONTROL, ALT] = [0x10, 0x11, 0x12];
const [Q, ONE, CIRCUMFLEX] = [0x51, 0x31, 0xdc];

Deno.test("keys are chosen by what they type, on a German layout under Caps Lock", () => {
  const typed = {
    [[Q]]: "Q",
    [[SHIFT, Q]]: "q",
    [[ONE]]: "!",
    [[SHIFT, ONE]]: "1",
    [[CONTROL, ALT, Q]]: "@",
    [[SHIFT, CIRCUMFLEX]]: "°",
  };
  const choose = (character, listed) =>
    chooseKeys(character, listed, (keys) => typed[keys]);
  assertEquals(choose("q", [Q]), [SHIFT, Q]);
  assertEquals(choose("Q", [SHIFT, Q]), [Q]);
  assertEquals(choose("1", [ONE]), [SHIFT, ONE]);
  assertEquals(choose("@", [CONTROL, ALT, Q]), [CONTROL, ALT, Q]);
  // A dead key types nothing.
  assertEquals(choose("^", [CIRCUMFLEX]), undefined);
  assertEquals(choose("世", undefined), undefined);
});

Deno.test("only parentheses are looked for among the digits", () => {
  // Wine's US-International layout: Shift+6 is dead, and is said to type "^".
  const typed = { [[SHIFT, 0x36]]: "^", [[SHIFT, 0x39]]: "(" };
  const choose = (character) =>
    chooseKeys(character, undefined, (keys) => typed[keys]);
  assertEquals([choose("("), choose("^")], [[SHIFT, 0x39], undefined]);
});

Deno.test("keys that act on the machine have Microsoft's codes", () => {
  // deno-fmt-ignore
  const codes = {
    PrintScreen: 0x2c, VolumeMute: 0xad, VolumeDown: 0xae, VolumeUp: 0xaf, MediaTrackNext: 0xb0,
    MediaTrackPrevious: 0xb1, MediaStop: 0xb2, MediaPlayPause: 0xb3, BrowserBack: 0xa6,
  };
  for (const [name, code] of Object.entries(codes)) {
    assertEquals(keysOfName(parseChord(name)[0], 0n), [code | 0x100], name);
  }
});
