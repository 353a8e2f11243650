// `winrig report`, and its pages in Chromium.
import {
  assertEquals,
  assertLess,
  assertMatch,
  assertStringIncludes,
} from "@std/assert";
import { pathToFileURL } from "node:url";
import { test } from "../../../harness.ts";
import { moduleUrl } from "../../support/paths.ts";
import { lastLine, project } from "../../support/suite/project.ts";
import { chromium } from "../../support/x11/pages.ts";

const HOSTILE = `</pre>"'><img src=x><script>a()</script>&amp;]]>`;

/** The files of a run in format 1, written out here so that a change to the format fails. */
function storedRun(folder, tests, run = {}) {
  const stored = (kind, fields) =>
    JSON.stringify({ format: 1, kind: `winrig.${kind}`, ...fields });
  return Object.fromEntries([
    [
      `${folder}/run.json`,
      stored("run", {
        started: "2031-05-17T09:30:00.000Z",
        duration: 61_000,
        finished: true,
        deno: "2.9.6",
        tests: tests.length,
        files: [{ file: "a_test.ts", system: "windows", duration: 1500 }],
        earlierTimes: [],
        problems: [],
        ...run,
      }),
    ],
    ...tests.map((fields, index) => [
      `${folder}/by_test/${index + 1}.json`,
      stored("test", {
        file: "a_test.ts",
        system: "windows",
        name: `test ${index + 1}`,
        outcome: "passed",
        duration: 12,
        attempts: [],
        ...fields,
      }),
    ]),
  ]);
}

const open = (page, suite, name) =>
  page.goto(pathToFileURL(`${suite.path}/${name}`).href);

const textsOf = (page, selector) =>
  // `$$eval` would make a handle for each of 10,000 elements.
  page.evaluate(
    (selector) =>
      [...document.querySelectorAll(selector)].map((it) => it.textContent),
    selector,
  );

test(
  "shards merge into one index and one JUnit report, with users' text as text",
  { chromium },
  async ({ chromium: { page } }) => {
    using suite = project({
      ...storedRun("one", [
        {},
        { outcome: "skipped", message: HOSTILE },
        {
          outcome: "flaky",
          name: "odd \ud800\uffff\x00",
          message: "Error: once",
        },
      ], { shard: { index: 1, count: 2 } }),
      "z_test.ts": `import { fixture, test } from "${moduleUrl("harness.ts")}";
      import { encodePng } from "${moduleUrl("lib/desktop/png.ts")}";
      const pictures = fixture({ name: "pictures", setup(_, { evidence }) {
        for (const [width, side] of [[30, "difference"], [20, "actual"], [10, "expected"]]) {
          evidence("chart." + side + ".png", () => encodePng({ width, height: 5, bgrx: new Uint8Array(width * 20) }));
        }
      } });
      test(${
        JSON.stringify(HOSTILE)
      }, { pictures }, (_, t) => { throw new Error(t.name); });`,
    });
    await suite.runNatively("-A", "--no-check", "--shard=2/2");
    Deno.renameSync(`${suite.path}/test-results`, `${suite.path}/two #%`);
    const { code, stdout } = await suite.winrig(
      "report",
      "one",
      "two #%",
      "./one",
    );
    assertEquals([code, lastLine(stdout)], [
      1,
      "1 passed, 1 failed, 1 skipped, 1 flaky",
    ]);

    const requested = [];
    page.on("request", (request) => requested.push(request.url()));
    await open(page, suite, "test-results/index.html");
    assertEquals(requested, [page.url()]);
    assertEquals(await page.title(), "Failed: 4 tests in 2 files");
    assertEquals(await textsOf(page, "script, img"), []);
    assertEquals(
      await page.$$eval("section", (all) =>
        all.map((
          section,
        ) => [section.id, section.querySelector(".name").textContent])),
      [["failed", HOSTILE], ["flaky", "odd \\ud800\uffff\\u0000"], [
        "skipped",
        "test 2",
      ], ["passed", "test 1"]],
    );
    assertEquals(await textsOf(page, "#skipped li .note"), [HOSTILE]);
    assertEquals(await textsOf(page, "#passed .took"), ["1.50 s", "12 ms"]);

    const cases = await page.evaluate((xml) => {
      const report = new DOMParser().parseFromString(xml, "text/xml");
      return [...report.querySelectorAll("testcase, parsererror")].map((
        test,
      ) => [
        test.getAttribute("name"),
        test.firstElementChild?.tagName ?? "",
      ]);
    }, suite.read("test-results/junit.xml"));
    assertEquals(cases, [
      ["test 1", ""],
      ["test 2", "skipped"],
      ["odd \\ud800\ufffd\\u0000", "flakyFailure"],
      [HOSTILE, "failure"],
    ]);

    await Promise.all([page.waitForNavigation(), page.click("#failed a")]);
    assertEquals(await page.title(), `Failed: ${HOSTILE}`);
    await page.setViewport({ width: 1200, height: 800 });
    const sides = await page.$$eval(
      ".comparison figure",
      (all) =>
        all.map((figure) => ({
          side: [figure.textContent, figure.querySelector("img").naturalWidth],
          top: figure.offsetTop,
        })),
    );
    assertEquals(
      sides.map(({ side }) => side),
      [["expected", 10], ["actual", 20], ["difference", 30]],
    );
    assertEquals(
      new Set(sides.map(({ top }) => top)).size,
      1,
    );
  },
);

test(
  "of 10,000 tests the failures show at once, and a narrow page does not overflow",
  { chromium },
  async ({ chromium: { page } }) => {
    using suite = project(
      storedRun(
        "big",
        Array.from({ length: 10_000 }, (_, n) => ({
          file: `${"long".repeat(30)}/${n % 200}_test.ts`,
          ...n === 9999 && { outcome: "failed", message: "x".repeat(100_000) },
        })),
      ),
    );
    await suite.winrig("report", "--output=big", "big");
    await page.setViewport({ width: 360, height: 800 });
    await open(page, suite, "big/index.html");
    assertEquals((await textsOf(page, ".name")).length, 10_000);
    assertEquals(await textsOf(page, "[open] .name"), ["test 10000"]);
    assertEquals(
      await page.evaluate("document.documentElement.scrollWidth <= innerWidth"),
      true,
    );
    assertLess(suite.read("big/index.html").length, 3e6);
  },
);

Deno.test("what is unreadable or missing is named and fails the report, and the rest still shows", async () => {
  using suite = project({
    ...storedRun("good", [{}]),
    ...storedRun("bad", [
      { name: "survivor" },
      {},
      { format: 2 },
      { outcome: "fine" },
      { attempts: ["../x"] },
      {},
    ], { tests: 7 }),
    "bad/by_test/2.json": '{"format": 1, "ki',
    "bad/by_test/6.json": " ".repeat(17 * 2 ** 20),
    "bad/broken/report.html": "",
    "bad/broken/result.json": "null",
    ...storedRun("killed", [], { finished: false }),
    ...storedRun("shard", [], { shard: { index: 2, count: 3 } }),
    "empty/notes.txt": "",
  });
  assertEquals((await suite.winrig("report", "good")).code, 0);
  const { code, stdout, stderr } = await suite.winrig(
    "report",
    "good",
    "bad",
    "killed",
    "shard",
    "empty",
    "typo",
  );
  const problems = [
    'Cannot read "bad/broken/result.json": it is damaged: "format" is missing or wrong',
    'Cannot read "bad/by_test/2.json": it is damaged: it is not JSON',
    'Cannot read "bad/by_test/3.json": a later winrig wrote it, in format 2',
    'Cannot read "bad/by_test/4.json": it is damaged: "outcome" is missing or wrong',
    'Cannot read "bad/by_test/5.json": it is damaged: "attempts.0" is missing or wrong',
    'Cannot read "bad/by_test/6.json": it is too large, at more than 16 MiB',
    'Results are missing from "bad/by_test": 7.json',
    'The run in "killed" did not finish',
    'Cannot find a run in "empty": it has no run.json',
    'Cannot find a run in "typo": there is no such folder',
    "Of 3 shards, these are missing: 1, 3",
  ];
  assertEquals(
    stderr.trimEnd().split("\n"),
    problems.map((text) => `winrig: ${text}`),
  );
  assertEquals([code, lastLine(stdout)], [
    1,
    "2 passed, 0 failed, 0 skipped, 11 problems",
  ]);
  assertMatch(
    suite.read("test-results/index.html"),
    /<title>Failed[^]*3\.json[^]*survivor/,
  );
  assertStringIncludes(
    suite.read("test-results/junit.xml"),
    'failures="0" errors="11"',
  );
});
