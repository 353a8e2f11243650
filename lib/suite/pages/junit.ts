import { printable } from "../../base/text.ts";
import {
  type Content,
  type Markup,
  markup,
} from "../../harness/report/html.ts";
import { shorten } from "../../harness/results/text.ts";
import type { Gathered, GatheredTest } from "../results/gather.ts";
import { byFile, fileLabeller } from "./by_file.ts";

const MAX_SUMMARY_LENGTH = 500;

/** A suite for each file. Problems are errors in one more, so that no reader takes the run for a success. */
export function renderJunit({ tests, problems }: Gathered): string {
  const suites = byFile(tests, fileLabeller(tests)).map(([label, tests]) =>
    markup`  <testsuite name="${printable(label)}" ${totals(tests, 0)}>
${tests.map((test) => testCase(test, label))}  </testsuite>\n`
  );
  const errors = problems.length > 0 &&
    markup`  <testsuite name="winrig" ${totals([], problems.length)}>
${problems.map(problemCase)}  </testsuite>\n`;
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="winrig test" ${totals(tests, problems.length)}>
${suites}${errors}</testsuites>
`.source
    // XML has no way to write these two.
    .replace(/[\ufffe\uffff]/g, "\ufffd");
}

function totals(tests: readonly GatheredTest[], errors: number): Markup {
  const countOf = (verdict: string): number =>
    tests.filter(({ outcome }) => outcome === verdict).length;
  const time = tests.reduce((sum, { duration }) => sum + duration, 0);
  return markup`tests="${tests.length + errors}" failures="${
    countOf("failed")
  }" errors="${errors}" skipped="${countOf("skipped")}" time="${
    seconds(time)
  }"`;
}

function testCase(test: GatheredTest, label: string): Markup {
  const { name, file, line, duration } = test;
  return markup`    <testcase name="${printable(name)}" classname="${
    printable(label)
  }" file="${printable(file)}"${
    line !== undefined && markup` line="${line}"`
  } time="${seconds(duration)}">${verdict(test)}</testcase>\n`;
}

function verdict({ outcome, message = "" }: GatheredTest): Content {
  const summary = summaryOf(message);
  switch (outcome) {
    case "passed":
      return false;
    case "skipped":
      return markup`<skipped${message && markup` message="${summary}"`}/>`;
    case "failed":
      return markup`<failure message="${summary}">${message}</failure>`;
    case "flaky":
      // Maven Surefire's element. A reader that does not know it sees a pass.
      return markup`<flakyFailure message="${summary}"><stackTrace>${message}</stackTrace></flakyFailure>`;
  }
}

function problemCase(problem: string): Markup {
  const summary = summaryOf(problem);
  return markup`    <testcase name="${summary}" classname="winrig" time="0.000"><error message="${summary}">${problem}</error></testcase>\n`;
}

function summaryOf(message: string): string {
  return shorten(message.split("\n", 1)[0]!, MAX_SUMMARY_LENGTH);
}

function seconds(milliseconds: number): string {
  return (milliseconds / 1000).toFixed(3);
}
