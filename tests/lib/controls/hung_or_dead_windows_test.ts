import { assertEquals, assertGreater } from "@std/assert";
import { assertControl, test, TimeoutError, within } from "../../../mod.ts";
import {
  assertFails,
  brief,
  gallery,
  galleryOf,
} from "../../support/controls/gallery.ts";

test(
  "once the program has exited, a locator fails at once with its exit code",
  { gallery },
  async ({ gallery: { app, ui, window, role } }) => {
    await ui.chooseMenu(["Program", "Crash"]);
    const forever = { timeout: Infinity };
    await assertFails(
      role("button", "Ask").click(forever),
      Error,
      "the program has ended with exit code 7",
    );
    await app.wait();
    await assertFails(
      assertControl(role("dialog"), { visible: false }, forever),
      Error,
      "exit code 7",
    );
    await assertFails(
      within(window).getByRole("button").count(forever),
      Error,
      "exit code 7",
    );
    await assertFails(within(window).text(forever), Error, "exit code 7");
    await assertControl(within(window), { visible: false });
  },
);

test("a hung program times out, and the event loop runs meanwhile", {
  gallery,
  other: galleryOf(64),
}, async ({ gallery: { app, ui, role }, other }) => {
  await ui.chooseMenu(["Program", "Hang"]);
  await app.waitForLine("hanging");
  let ticks = 0;
  const timer = setInterval(() => ticks++, 10);
  try {
    await assertFails(
      role("button", "Ask").click(brief),
      TimeoutError,
      "hung or busy",
    );
  } finally {
    clearInterval(timer);
  }
  assertGreater(ticks, 10);
  await assertFails(
    assertControl(role("button", "Ask"), { visible: false }, brief),
    TimeoutError,
    "hung or busy",
  );
  await assertFails(
    role("table", "Files").rows({ signal: AbortSignal.timeout(50) }),
    DOMException,
  );
  await other.role("checkbox", "Bold").check();
});

test("a program that dies in the middle of a read gives an error", {
  gallery: galleryOf(32, "cell=exit"),
}, async ({ gallery: { role } }) => {
  await assertFails(role("table", "Virtual").rows(), Error, "exit code 9");
});

async function blocksIn({ ui, events }) {
  await ui.chooseMenu(["Program", "Count blocks"]);
  return events().at(-1);
}

test("memory in the program is freed, but not while it may still write there", {
  gallery: galleryOf(64, "cell=hang"),
}, async ({ gallery }) => {
  const table = gallery.role("table", "Virtual");
  await blocksIn(gallery);
  const before = await blocksIn(gallery);
  await assertFails(table.rows(brief), TimeoutError, "hung or busy");
  // It would crash here, had the buffers been freed.
  await gallery.app.waitForLine("supplied late");
  assertEquals((await table.rows())[500][3], "r500c3");
  await gallery.ui.snapshot();
  assertEquals(await blocksIn(gallery), before);
});

test(
  "a cell is right even if the program handles messages while it supplies it",
  { gallery: galleryOf(64, "cell=pump") },
  async ({ gallery }) => {
    const rows = await gallery.role("table", "Virtual").rows();
    assertEquals(rows[500], ["r500c0", "r500c1", "r500c2", "r500c3"]);
    await gallery.app.waitForLine("supplied late");
    assertEquals(await gallery.role("checkbox", "Bold").isChecked(), false);
  },
);
