// Opens reports in Chromium.
import { assert, assertEquals, assertLess, assertMatch } from "@std/assert";
import { pathToFileURL } from "node:url";
import { fixture, test } from "../../../harness.ts";
import { moduleUrl } from "../../support/paths.ts";
import { runSuite } from "../../support/suite.ts";
import { chromium } from "../../support/x11/pages.ts";

const HOSTILE =
  `</title></pre>"'><img src=x onerror=alert(1)><script>a()</script>&amp;`;

const SUITE = `import { step } from "${moduleUrl("lib/base/step.ts")}";
  const hostile = ${JSON.stringify(HOSTILE)}, nothing = async () => {};
  const notes = fixture({ name: hostile, setup(_, { evidence, defer }) {
    evidence("notes.txt", () => hostile + "\\u202e");
    evidence("report.html", () => "mine");
    evidence("broken.txt", () => { throw new Error("no luck"); });
    defer(() => { throw new Error("untidy"); });
  } });
  test("fails " + hostile, { desktop, notes }, async () => {
    await step("first", {}, async (_, outer) => {
      outer.setTitle(hostile);
      outer.evidence("controls.txt", () => "old tree");
      await step("nested", {}, async (_, inner) => inner.setTitle("secret"));
      await outer.callBack(() => step(() => "the user's", {}, nothing));
    });
    await step("last", {}, (_, step) => {
      step.evidence("controls.txt", () => "new tree");
      throw new RangeError("\\x1b[31m" + hostile + "\\x1b[0m");
    });
  });
  test("passes", { window: testWindow({ x: 200, y: 150, width: 300, height: 200 }) }, async ({ window }) => {
    await assertForeground(window);
    say(JSON.stringify(window.bounds));
  });`;

const LONG_SUITE = `import { step, tracing } from "${
  moduleUrl("lib/base/step.ts")
}";
  import { encodePng } from "${moduleUrl("lib/desktop/png.ts")}";
  const area = { x: 0, y: 0, width: 1, height: 1 };
  tracing.camera = () => ({ area, png: encodePng({ ...area, bgrx: new Uint8Array(4) }) });
  test("long", {}, async () => {
    for (let n = 1; n <= 700; n++) await step("step " + n, {}, async () => {});
  });`;

/** A fixture, so that the suite has had its turn at the desktop before the browser takes it. */
const suite = (source, WINRIG_TRACE) =>
  fixture({
    name: "suite",
    timeout: Infinity,
    setup: async (_, { use }) =>
      use(await runSuite(source, { env: { WINRIG_TRACE } })),
  });

const reportsOf = (run) =>
  [...new Set(run.output.match(/(?<=report: +)\S+report\.html/g))]
    .map((path) => pathToFileURL(`${run.path}/${path}`).href);

const textsOf = (page, selector) =>
  page.$$eval(
    selector,
    (all) => all.map(({ textContent }) => textContent.trim()),
  );

test("a failure's report has its errors, steps and evidence, all as text", {
  run: suite(SUITE, ""),
  chromium,
}, async ({ run, chromium: { page } }) => {
  const reports = reportsOf(run);
  assertEquals(reports.length, 1, run.output);
  const requested = [];
  page.on("request", (request) => requested.push(request.url()));
  await page.goto(reports[0]);

  assertEquals(await page.title(), `Failed: fails ${HOSTILE}`);
  assertEquals(await textsOf(page, ".error h2, .error pre:not(.context)"), [
    "RangeError",
    HOSTILE,
    "Error",
    "untidy",
  ]);
  const steps = await page.$$eval(".step", (rows) =>
    rows.map((row) => [
      row.querySelector(".mark").ariaLabel,
      row.querySelector(".title").textContent,
      Number(row.querySelector(".source").textContent.split("script.ts:")[1]),
    ]));
  assertEquals(steps, [
    ["passed", "set up session", 9],
    ["passed", "set up desktop", 9],
    ["passed", `set up ${HOSTILE}`, 3],
    ["passed", HOSTILE, 10],
    ["passed", "the user's", 14],
    ["failed", "last", 16],
    ["failed", `tear down ${HOSTILE}`, 3],
    ["passed", "tear down desktop", 9],
  ]);
  const starts = (await textsOf(page, ".start")).map(Number);
  assertEquals(starts, starts.toSorted((a, b) => a - b));
  assert(starts.at(-1) > starts[0]);
  assertEquals((await textsOf(page, ".exhibit")).slice(0, 5), [
    "Screenshot desktop.png",
    "Control tree controls.txtnew tree",
    `notes.txt ${HOSTILE}\\u202e`,
    "report-2.html mine",
    "broken.txt Not collected: no luck",
  ]);
  assertEquals(
    await page.$$eval("img, script", (all) => all.map((it) => it.naturalWidth)),
    [await page.evaluate("screen.width")],
  );
  assertEquals(requested.filter((url) => !url.startsWith("data:")), reports);

  const backgrounds = [];
  for (const value of ["light", "dark"]) {
    await page.emulateMediaFeatures([{ name: "prefers-color-scheme", value }]);
    backgrounds.push(
      await page.evaluate("getComputedStyle(document.body).backgroundColor"),
    );
  }
  assertEquals(backgrounds, ["rgb(245, 246, 248)", "rgb(16, 19, 24)"]);
});

test(
  "a trace outlines each target, reports on passing tests, and keeps within bounds",
  {
    run: suite(SUITE, "1"),
    long: suite(LONG_SUITE, "1"),
    chromium,
  },
  async ({ run, long, chromium: { page } }) => {
    await page.goto(reportsOf(run).find((url) => url.includes("/passes/")));
    assertEquals(await page.title(), "Passed: passes");
    await page.click(".assertion .shot summary");
    const outlined = await page.$eval(".assertion .shot[open]", (shot) => {
      const image = shot.querySelector("img");
      const [whole, part] = [image, shot.querySelector(".target")]
        .map((element) => element.getBoundingClientRect());
      return [part.x - whole.x, part.y - whole.y, part.width, part.height]
        .map((length) => length * image.naturalWidth / whole.width);
    });
    const { x, y, width, height } = JSON.parse(run.said[0]);
    for (const [index, length] of [x, y, width, height].entries()) {
      assertLess(Math.abs(outlined[index] - length), 1);
    }

    await page.goto(reportsOf(long)[0]);
    const rows = await textsOf(page, ".title, .gap");
    assertEquals(
      [rows.length, rows[0], ...rows.slice(99, 102), rows.at(-1)],
      [501, "step 1", "step 100", "200 steps left out", "step 301", "step 700"],
    );
    const pictured = await textsOf(page, ".step:has(img) .title");
    assertEquals([pictured.length, pictured.at(-1)], [50, "step 700"]);
    assertMatch((await textsOf(page, ".note"))[0], /^650 earlier screenshots/);
  },
);
