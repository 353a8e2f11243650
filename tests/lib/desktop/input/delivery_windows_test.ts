import {
  assert,
  assertEquals,
  assertFalse,
  assertLess,
  assertMatch,
  assertRejects,
} from "@std/assert";
import {
  testWindow,
  TimeoutError,
  waitForWindow,
} from "../../../../desktop.ts";
import { test } from "../../../../harness.ts";
import { recordIn, UNRECORDED } from "../../../../lib/base/step.ts";
import { eventually, host } from "../../../support/windows/host.ts";
import { peer } from "../../../support/windows/input_peer.ts";

const TEXT = "Hello, wörld 世界! aaa";

for (const habit of ["slow 0", "slow 10", "eager", "unpainted", "deaf 700"]) {
  test(`input has arrived when the call resolves: ${habit}`, {
    peer,
  }, async ({ peer }) => {
    if (!habit.includes(" ")) await peer.ask("slow 10");
    await peer.ask(habit);
    await peer.main.type(TEXT);
    assertEquals(await peer.text(), TEXT);
    await peer.log();
    await peer.main.press("Ctrl+Home");
    assertEquals(await peer.log(), "+11 +24e -24e -11");
    await peer.main.click();
    assertEquals(await peer.log(), "down@250,200 up@250,200");
    await peer.main.click({ count: 2 });
    assertMatch(await peer.log(), /^down\S+ up\S+ double\S+ up\S+$/);
    await peer.main.scroll({ deltaY: 2 });
    assertEquals(await peer.log(), "wheel:-120 wheel:-120");
  });
}

test("another window can be activated straight after typing", {
  other: testWindow(),
  peer,
}, async ({ other, peer }) => {
  await peer.ask("slow 2");
  await peer.main.type("0123456789".repeat(10));
  await other.activate();
  assertEquals(await peer.text(), "0123456789".repeat(10));
});

const triggers = {
  "a click": (peer, button) => peer.control(button).click(),
  "a key": (peer, button) =>
    peer.main.press({ Ask: "F2", Work: "F3", Exit: "F4", Close: "F5" }[button]),
};

for (const [input, trigger] of Object.entries(triggers)) {
  test(`${input} may open a modal dialog`, { peer }, async ({ peer }) => {
    await trigger(peer, "Ask");
    const dialog = await waitForWindow({ owner: peer.main });
    await dialog.children({ className: "Button" })[0].click();
    assertFalse(dialog.exists);
    assertMatch(await peer.log(), /answered:1/);
  });

  test(`${input} may start endless work`, { peer }, async ({ peer }) => {
    await trigger(peer, "Work");
    assertMatch(await peer.log(), /working/);
  });

  for (const button of ["Exit", "Close"]) {
    test(`${input} may ${button.toLowerCase()}`, { peer }, async ({ peer }) => {
      await trigger(peer, button);
      await eventually(() => !peer.main.exists);
    });
  }
}

test(
  "a chord that starts long work leaves no modifier down for the next program",
  {
    peer,
    host,
  },
  async ({ peer, host }) => {
    await peer.main.press("Ctrl+Shift+F3");
    const window = await host.open();
    await host.tell("controls", window.id);
    await window.type("abc");
    assertEquals(await window.children({ className: "Edit" })[0].text(), "abc");
  },
);

test("a hotkey, which bypasses the queue, is no error", {
  peer,
}, async ({ peer }) => {
  await peer.ask("hotkey");
  await peer.main.press("Ctrl+F9");
  assertMatch(await peer.log(), /hotkey/);
});

test("nothing is sent to a busy program", { peer }, async ({ peer }) => {
  await peer.ask("busy 1500");
  await assertRejects(
    () => peer.main.type("lost", { timeout: 50 }),
    TimeoutError,
    "within 50 ms: it is busy, so nothing was sent",
  );
  await peer.main.type("kept");
  assertEquals(await peer.text(), "kept");
});

for (
  const [method, ...args] of [["press", "a"], ["click"], ["hover"]]
) {
  test(
    `a ${method} that is not taken times out`,
    { peer },
    async ({ peer }) => {
      await peer.main.press("Home");
      await peer.ask("deaf 600000");
      await assertRejects(
        () => peer.main[method](...args, { timeout: 700 }),
        TimeoutError,
        "it has not taken the input",
      );
    },
  );
}

test("a timeout covers the whole text", { peer }, async ({ peer }) => {
  await peer.ask("slow 5");
  await assertRejects(
    () => peer.main.type("x".repeat(5000), { timeout: 300 }),
    TimeoutError,
    "within 300 ms",
  );
  assertLess((await peer.text()).length, 100);
});

test("an abort stops typing, and leaves no key down", {
  peer,
}, async ({ peer }) => {
  const signal = AbortSignal.abort(new Error("enough"));
  await assertRejects(() => peer.main.press("a", { signal }), Error, "enough");
  await assertRejects(() => peer.main.click({ signal }), Error, "enough");
  assertEquals(await peer.log(), "");

  const controller = new AbortController();
  const typing = assertRejects(
    () => peer.main.type("AB".repeat(50_000), { signal: controller.signal }),
    Error,
    "enough",
  );
  await eventually(peer.text);
  controller.abort(new Error("enough"));
  await typing;
  assertEquals(await peer.ask("held"), []);
});

test("a report shows typed text only where the control does", {
  peer,
}, async ({ peer }) => {
  const titles = [];
  const record = (_kind, title, options, work) =>
    work(options, { ...UNRECORDED, setTitle: (better) => title = better })
      .then(() => titles.push(title().replace(/ "[^"]*" \(input_peer.*/, "")));
  const [plain, , password] = peer.main.children({ className: "Edit" });
  for (const box of [password, plain]) {
    await box.click();
    await recordIn({ record }, async () => {
      await box.type("abc");
      await box.press("Shift+D");
      await box.type("e\tf");
      await box.press("Ctrl+A");
    });
  }
  // deno-fmt-ignore
  assertEquals(titles, [
    "type into", "press keys in", "type into", 'press "Ctrl+A" in',
    'type "abc" into', 'press "Shift+D" in', "type into", 'press "Ctrl+A" in',
  ]);
});

test("calls that overlap take turns", { peer }, async ({ peer }) => {
  const texts = ["a".repeat(40), "b".repeat(40)];
  await Promise.all(texts.map((text) => peer.main.type(text)));
  assertEquals(await peer.text(), texts.join(""));
});

test("a minimized window is refused", { peer }, async ({ peer }) => {
  await peer.main.minimize();
  await assertRejects(() => peer.main.type("x"), Error, "it is minimized");
  assert(!await peer.text());
});
