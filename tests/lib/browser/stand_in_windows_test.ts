// There is no Windows build of Chromium to test with, so a C program stands in.
import {
  assertEquals,
  assertFalse,
  assertNotEquals,
  assertRejects,
  assertThrows,
} from "@std/assert";
import { existsSync } from "node:fs";
import {
  assertPageForeground,
  bringToFront,
  browser,
  windowOf,
} from "../../../browser.ts";
import { desktop } from "../../../fixtures/desktop.ts";
import { testWindow } from "../../../fixtures/test_window.ts";
import { AssertionError } from "../../../lib/base/errors.ts";
import { createProfile } from "../../../lib/browser/profile.ts";
import {
  DesktopWindow,
  findWindow,
  foregroundWindow,
} from "../../../desktop.ts";
import { setUp, test } from "../../../harness.ts";
import { processName } from "../../../process.ts";
import { program } from "../../support/programs.ts";
import {
  serveDevTools,
  startStandIn,
} from "../../support/x11/chrome_stand_in.ts";
import { cPrograms, skipUnless } from "../../support/requirements.ts";

const named = (name) => ({ name, ...skipUnless(cPrograms) });

test(
  named(
    "the one real window is found among hidden ones and bubbles, behind a launcher",
  ),
  { desktop },
  async () => {
    await using chrome = await startStandIn([1], ["--bubble"]);
    const window = await windowOf(chrome.pages[0]);
    assertEquals([window.id, window.pid], [chrome.handles[0], chrome.pid]);
    assertNotEquals(window.pid, chrome.launcherPid);
  },
);

test(
  named(
    "windows of one title are told apart, from a background tab too, and not from another browser's",
  ),
  { desktop },
  async () => {
    await using chrome = await startStandIn([1, 2, 1]);
    await using _another = await startStandIn([1]);
    for (const n of [2, 0, 3, 1]) {
      const window = await windowOf(chrome.pages[n]);
      assertEquals(window.id, chrome.handles[chrome.tabs[n].windowId]);
      assertEquals(window.title, "Same - Google Chrome");
    }
  },
);

test(
  named(
    "a headless browser's hidden, titled window is not taken for the page's",
  ),
  { desktop },
  async () => {
    await using chrome = await startStandIn([1], ["--headless"]);
    await assertRejects(
      () => windowOf(chrome.pages[0]),
      Error,
      "the browser is headless",
    );
  },
);

test(
  named("the active tab is read from the title when the browser does not say"),
  { other: testWindow() },
  async ({ other }) => {
    await using chrome = await startStandIn([2, 1]);
    const [first, second] = chrome.pages;
    await other.activate();
    await assertRejects(
      () => assertPageForeground(second, { timeout: 0 }),
      AssertionError,
    );
    await bringToFront(second);
    assertEquals(foregroundWindow().id, chrome.handles[0]);
    await assertPageForeground(second);
    const { message } = await assertRejects(
      () => assertPageForeground(first, { timeout: 500 }),
      AssertionError,
      "another tab of its window is active",
    );
    assertFalse(message.includes("[winrig"), message);
  },
);

test(
  named("a mark on all of a window's tabs does not make a background tab pass"),
  { desktop },
  async () => {
    await using chrome = await startStandIn([2, 1]);
    await new DesktopWindow(chrome.handles[0]).activate();
    await assertRejects(
      () => assertPageForeground(chrome.pages[1], { timeout: 1500 }),
      AssertionError,
    );
  },
);

Deno.test(
  named(
    "the fixture ends a relaunched browser, and deletes a profile that it held open",
  ),
  async () => {
    await using devTools = serveDevTools();
    const chrome = browser({
      executablePath: program("chrome_stand_in"),
      args: [`--port=${devTools.port}`],
    });
    await using values = await setUp({ chrome });
    const { pid } = findWindow({ title: "Same - Google Chrome" });

    // Making another profile deletes abandoned ones, and must spare this one.
    await using neighbour = await createProfile();
    const parent = neighbour.path.replace(/[^\\]+$/, "");
    const pidFile = [...Deno.readDirSync(parent)]
      .map(({ name }) => `${parent}${name}\\pid`)
      .find((path) =>
        existsSync(path) && Deno.readTextFileSync(path) === `${pid}`
      );
    assertEquals(await values.chrome.version(), "Chrome/120");

    await values[Symbol.asyncDispose]();
    assertEquals(processName(pid), undefined);
    assertThrows(
      () => Deno.statSync(pidFile.replace(/\\pid$/, "")),
      Deno.errors.NotFound,
    );
  },
);
