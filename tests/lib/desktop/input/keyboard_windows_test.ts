import {
  assertEquals,
  assertFalse,
  assertGreater,
  assertRejects,
} from "@std/assert";
import { waitForWindow } from "../../../../desktop.ts";
import { test } from "../../../../harness.ts";
import { now } from "../../../../lib/base/clock.ts";
import { peer } from "../../../support/windows/input_peer.ts";
import { usKeyboard } from "../../../support/requirements.ts";

const ASCII = String.fromCharCode(
  ...Array.from({ length: 95 }, (_, index) => index + 32),
);

test({
  name: "text goes as real keys, and as Unicode where there are none",
  requires: usKeyboard,
}, {
  peer,
}, async ({ peer }) => {
  await peer.main.type("hI 世");
  assertEquals(await peer.log(), "+48 -48 +10 +49 -49 -10 +20 -20 +E7 -E7");
  assertEquals(await peer.text(), "hI 世");
});

test(
  { name: "Caps Lock changes no text, and stays on", requires: usKeyboard },
  { peer },
  async ({ peer }) => {
    await peer.main.press("CapsLock");
    try {
      await peer.log();
      await peer.main.type(ASCII);
      assertEquals(await peer.text(), ASCII);
      assertFalse((await peer.log()).includes("E7"));
      await peer.main.press("a");
      assertEquals(await peer.text(), "A");
    } finally {
      await peer.main.press("CapsLock");
    }
    await peer.main.type(ASCII);
    await peer.main.press("A");
    assertEquals(await peer.text(), `${ASCII}a`);
  },
);

test("a delay comes between the characters", { peer }, async ({ peer }) => {
  const start = now();
  await peer.main.type("abcd", { delay: 100 });
  assertGreater(now() - start, 295);
  assertEquals(await peer.text(), "abcd");
});

test(
  { name: "each name presses its key", requires: usKeyboard },
  { peer },
  async ({ peer }) => {
    // Media keys and PrintScreen would act on the machine. See layout_test.ts.
    // deno-fmt-ignore
    const keys = {
    KeyA: "41", Digit1: "31", Numpad1: "61", NumpadAdd: "6B", NumpadDivide: "6Fe", NumpadEnter: "0De",
    PgUp: "21e", PgDn: "22e", Pause: "13", ControlRight: "11e",
  };
    for (const [name, key] of Object.entries(keys)) {
      await peer.main.press(name);
      assertEquals(await peer.log(), `+${key} -${key}`, name);
    }
    await peer.main.press("NumLock");
    await peer.main.press("NumLock");
    assertEquals(await peer.log(), "+90e -90e +90e -90e");
    await peer.main.press("Ctrl + Shift + KeyS");
    assertEquals(await peer.log(), "+11 +10 +53 -53 -10 -11");
  },
);

test("text after a key that closes the window is reported lost", {
  peer,
}, async ({ peer }) => {
  await peer.main.press("F2");
  const dialog = await waitForWindow({ owner: peer.main });
  await dialog.activate();
  await assertRejects(
    () => dialog.type("\nabc"),
    Error,
    "lost the foreground after 1 of 4 keystrokes",
  );
  assertEquals(await peer.text(), "");
});
