import { existsSync, readFileSync } from "node:fs";
import { folderNameFor } from "../../lib/harness/evidence.ts";
import { runSuite } from "./suite.ts";

/** Runs a suite, and tells how each of its tests ended. */
export async function runForVerdicts(source: string, options = {}) {
  const run = await runSuite(source, options);
  const output = run.output.replaceAll("\r\n", "\n");
  const errors = output.slice(
    output.indexOf(" ERRORS "),
    output.indexOf(" FAILURES "),
  )
    .split(/\n(?=\S.* => \S+\nerror: )/);
  const pathOf = (name, file) =>
    `${run.path}/test-results/${folderNameFor(name)}/${file}`;
  return {
    ...run,
    output,
    passed: (name) => output.includes(`\n${name} ... ok (`),
    /** The text of a test's error, from the line that names the test. */
    errorOf: (name) =>
      errors.find((error) => error.startsWith(`${name} => `)) ??
        `"${name}" has no error in:\n${output}`,
    has: (name, file) => existsSync(pathOf(name, file)),
    bytesOf: (name, file) => readFileSync(pathOf(name, file)),
    textOf: (name, file) => readFileSync(pathOf(name, file), "utf8"),
  };
}
