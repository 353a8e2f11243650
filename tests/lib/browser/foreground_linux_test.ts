import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import {
  assertPageForeground,
  bringToFront,
  foregroundPage,
  windowOf,
} from "../../../browser.ts";
import { testWindow } from "../../../fixtures/test_window.ts";
import { AssertionError } from "../../../lib/base/errors.ts";
import { poll } from "../../../lib/base/wait.ts";
import { foregroundWindow } from "../../../desktop.ts";
import { test } from "../../../harness.ts";
import { timeoutOf } from "../../../lib/base/wait.ts";
import { open, pageUrl } from "../../support/x11/pages.ts";

async function complaintAbout(page, timeout = 700) {
  const error = await assertRejects(
    () => assertPageForeground(page, { timeout }),
    AssertionError,
  );
  return error.message;
}

test({
  name: "a page in the foreground",
  sanitizeOps: true,
  sanitizeResources: true,
}, {
  other: testWindow({ title: "Rival" }),
  page: foregroundPage(),
}, async ({ other, page }, t) => {
  const chrome = page.browser();
  const window = await windowOf(page);

  await t.step("starts out in front, with the focus", async () => {
    assertEquals(foregroundWindow().id, window.id);
    assertEquals(await page.evaluate("document.hasFocus()"), true);
    await assertPageForeground(page, { timeout: 0 });
  });

  await t.step(
    "sees real blur and focus events, one for each switch",
    async () => {
      await page.evaluate(`seen = [];
      onblur = onfocus = ({ type, isTrusted }) => seen.push(isTrusted && type)`);
      const until = (count) =>
        page.waitForFunction(`seen.length >= ${count}`, { polling: 10 });
      for (let round = 0; round < 5; round++) {
        await other.activate();
        await until(2 * round + 1);
        await bringToFront(page);
        await until(2 * round + 2);
      }
      assertEquals(
        await page.evaluate("seen"),
        Array(5).fill(["blur", "focus"]).flat(),
      );
    },
  );

  await t.step("focus emulation does not hide another window", async () => {
    await page.goto(pageUrl("<title>Shop</title>"));
    await page.emulateFocusedPage(true);
    await other.activate();
    assertEquals(await page.evaluate("document.hasFocus()"), true);
    const message = await complaintAbout(page);
    assertStringIncludes(
      message,
      `Expected the page "${page.url()}" in the foreground within 700 ms`,
    );
    assertStringIncludes(message, 'in front:   "Rival"');
  });

  for (
    const [name, html] of [["another tab", "<title>News</title>"], [
      "a twin tab",
      "<title>Shop</title>",
    ]]
  ) {
    await t.step(`focus emulation does not hide ${name}`, async () => {
      await bringToFront(page);
      const tab = await open(chrome, html, "tab");
      await assertPageForeground(tab);
      assertEquals(await page.evaluate("document.hasFocus()"), true);
      assertStringIncludes(
        await complaintAbout(page),
        "another tab of its window is active",
      );
      assertEquals(await page.title(), "Shop");

      await bringToFront(page);
      await tab.waitForFunction("document.hidden", { polling: 10 });
      await complaintAbout(tab);
      await tab.close();
    });
  }

  await t.step(
    "a page retitled mid-check is not taken for its twin",
    async () => {
      await bringToFront(page);
      const twin = await open(chrome, "<title>Shop</title>", "tab");
      await assertPageForeground(twin);
      const connection = (await page.createCDPSession()).connection();
      const send = connection.send.bind(connection);
      connection.send = async (...request) => {
        // The first answer lists the pages, and is out of date when it arrives.
        if (request[0] !== "Target.getTargets") return send(...request);
        delete connection.send;
        const answer = await send(...request);
        await page.evaluate(`document.title = "Sale"`);
        await poll(
          async () =>
            (await send("Target.getTargets")).targetInfos.find(({ title }) =>
              title === "Sale"
            ),
          { timeout: timeoutOf({}) },
          Error,
        );
        return answer;
      };
      await complaintAbout(page);
      assertEquals(await page.title(), "Sale");
      await twin.close();
    },
  );

  await t.step("comes back from being minimized", async () => {
    await window.minimize();
    assertStringIncludes(
      await complaintAbout(page, 0),
      "its window is minimized",
    );
    await bringToFront(page);
    assertEquals([window.minimized, foregroundWindow().id], [false, window.id]);
  });

  await t.step(
    "is told from another window of its browser, and is waited for",
    async () => {
      const twin = await open(chrome, "<title>Shop</title>");
      await bringToFront(twin);
      await complaintAbout(page);
      await Promise.all([
        assertPageForeground(page),
        window.activate(),
      ]);
      await complaintAbout(twin);
    },
  );
});
