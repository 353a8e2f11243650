import { assertEquals, assertMatch } from "@std/assert";
import { existsSync, globSync } from "node:fs";
import { openTestWindow } from "../../../lib/desktop/test_window.ts";
import { toHandle } from "../../../lib/desktop/win32/facts.ts";
import { pointerPosition } from "../../../lib/desktop/win32/mouse.ts";
import { user32 } from "../../../lib/win32/user32.ts";
import { AssertionError, fixture, test, within } from "../../../mod.ts";
import { assertScreenshot } from "../../../visual.ts";
import { assertFails, gallery } from "../../support/controls/gallery.ts";
import { throwing } from "../../support/logged.ts";
import { RGBA, writePng } from "../../support/png_writer.ts";
import { runSuite } from "../../support/suite.ts";
import { baselines, failureOf, updating } from "../../support/visual.ts";
import { decodePng } from "../../support/windows/png.ts";

test(
  "a baseline is written only by an update, and only for a test that passes",
  { gallery, baselines },
  async ({ gallery: { ui }, baselines }) => {
    const field = ui.getById(101);
    await field.fill("1.5");
    const missing = await failureOf(field, "field");
    assertMatch(
      missing.message,
      /has no baseline.*--update.*\n.*baseline: .*looks_test\.screenshots\/(wine|windows)-\d+dpi\/field\.png/,
    );
    assertEquals(missing.pictures, ["field.actual.png"]);

    const failure = new Error("something else");
    const inBody = updating(() =>
      assertScreenshot(field, "field").then(throwing(failure))
    );
    await assertFails(inBody, Error, "something else");
    const broken = fixture({
      name: "broken",
      setup: (_, { defer }) => defer(throwing(failure)),
    });
    await assertFails(
      updating(() => assertScreenshot(field, "field"), { broken }),
      Error,
      "something else",
    );
    const twice = updating(async () => {
      await assertScreenshot(field, "field");
      await assertScreenshot(field, "field");
      await assertScreenshot(ui.getById(102), "FIELD", { timeout: 0 });
    });
    await assertFails(twice, AssertionError, "already used that name");
    assertEquals(existsSync(baselines.root), false);

    await updating(() => assertScreenshot(field, "field"));
    assertEquals(baselines.files(), ["field.png"]);
    await assertScreenshot(field, "field.png", { timeout: 0 });

    await field.fill("1,5");
    const changed = await failureOf(field, "field");
    assertMatch(
      changed.message,
      /^The screenshot "field" did not match within 0 ms: \d+ of \d+ pixels differ/,
    );
    assertEquals(changed.pictures, [
      "field.expected.png",
      "field.actual.png",
      "field.difference.png",
    ]);
    await assertScreenshot(field, "field", { tolerance: 0.01, timeout: 0 });
    const waiting = assertScreenshot(field, "field");
    await field.fill("1.5");
    await waiting;

    const resized = await failureOf(ui.getById(103), "field");
    assertMatch(
      resized.message,
      /it measures \d+x\d+, and the baseline \d+x\d+/,
    );
    assertEquals(resized.pictures, ["field.expected.png", "field.actual.png"]);

    // Another program's picture of it, which an update leaves as it is.
    const other = ui.getById(107);
    const saved = writePng(decodePng(await other.screenshot()), {
      type: RGBA,
      depth: 16,
      interlaced: true,
    });
    Deno.writeFileSync(baselines.pathOf("saved"), saved);
    await updating(() => assertScreenshot(other, "saved"));
    assertEquals(
      Deno.readFileSync(baselines.pathOf("saved")),
      new Uint8Array(saved),
    );

    Deno.writeFileSync(baselines.pathOf("damaged"), saved.subarray(0, 99));
    await assertFails(
      assertScreenshot(other, "damaged", { timeout: Infinity }),
      Error,
      "damaged.png",
      "cut short",
    );
    await updating(() => assertScreenshot(other, "damaged"));
    await assertScreenshot(other, "damaged");
  },
);

test("what the screen does not show of a window is not compared", {
  gallery,
  baselines,
}, async ({ gallery: { window, ui } }) => {
  await assertFails(
    assertScreenshot(window, "all", { mask: [ui] }),
    Error,
    "the mask covers all of it",
  );
  const { x, y } = window.bounds;
  {
    await using cover = await openTestWindow({ title: "Cover" });
    await cover.window.move({ x: x + 100, y: y + 100 });
    const [HWND_TOPMOST, SWP_NOSIZE_NOMOVE] = [2n ** 64n - 1n, 3];
    user32.SetWindowPos(
      toHandle(cover.window.id),
      HWND_TOPMOST,
      0,
      0,
      0,
      0,
      SWP_NOSIZE_NOMOVE,
    );
    await window.activate();
    assertMatch(
      (await failureOf(window, "covered")).message,
      /"Cover".* covers it/,
    );
  }
  await window.move({ x: -50 });
  assertMatch(
    (await failureOf(window, "off")).message,
    /partly off the screen/,
  );
  await window.move({ x });
  await window.maximize();
  await window.hover();
  await updating(() => assertScreenshot(window, "maximized"));
  assertEquals(pointerPosition().y, Math.max(window.bounds.y, 0));
});

Deno.test("bad arguments are refused before anything is looked for", async () => {
  const ui = within({ title: "None" });
  const refused = [
    [[{}, "a"], TypeError, "a locator"],
    [[ui, "../a"], TypeError, "a plain file name"],
    [[ui, "a", { mask: ui }], TypeError, "an array of locators"],
    [[ui, "a", { mask: ["#clock"] }], TypeError, "a locator"],
    ...[-1, 1, NaN].map((
      tolerance,
    ) => [[ui, "a", { tolerance }], RangeError, "a share of the pixels"]),
  ];
  for (const [args, kind, words] of refused) {
    await assertFails(assertScreenshot(...args), kind, words);
  }
});

Deno.test("a real test file has its baselines beside it, and its pictures in the report", async () => {
  using run = await runSuite(
    `import { assertScreenshot } from "@winrig/winrig/visual";
    import { globSync } from "node:fs";
    const window = testWindow();
    test("passes", { window }, ({ window }) => assertScreenshot(window, "passed"));
    test("has a step that fails", { window }, async ({ window }, t) => {
      await assertScreenshot(window, "step");
      await t.step("fails", () => { throw new Error(); });
    });
    Deno.test("is plain", async () => {
      await using values = await setUp({ window });
      await assertScreenshot(values.window, "plain");
    });
    Deno.test("is plain, and compares", async () => {
      Deno.env.delete("WINRIG_UPDATE");
      say(globSync("*/*/*.png", { cwd: import.meta.dirname }).join());
      await using values = await setUp({ window });
      await assertScreenshot(values.window, "new");
    });
    test("differs", { window }, async ({ window }) => {
      await window.move({ width: 333 });
      await assertScreenshot(window, "passed", { timeout: 0 });
    });`,
    { env: { WINRIG_UPDATE: "1" } },
  );
  assertMatch(
    run.said.join(),
    /^script\.screenshots\\\w+-\d+dpi\\passed\.png$/,
    run.output,
  );
  assertMatch(run.output, /cannot see of a plain Deno\.test.*withFixtures/);
  assertMatch(
    run.output,
    /actual: +test-results\/script\.screenshots\/new\.actual\.png/,
  );
  const saved = globSync("test-results/*/{new,passed}.*.png", {
    cwd: run.path,
  });
  assertEquals(saved.sort(), [
    "test-results\\differs\\passed.actual.png",
    "test-results\\differs\\passed.expected.png",
    "test-results\\script.screenshots\\new.actual.png",
  ]);
});
