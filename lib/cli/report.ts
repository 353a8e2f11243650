import { RESULTS_FOLDER } from "../harness/results/format.ts";
import { writePages } from "../suite/pages/write.ts";
import {
  gatherResults,
  hasFailed,
  missingShards,
} from "../suite/results/gather.ts";
import { type Command, parse } from "./command.ts";
import { printSummary } from "./suite_output.ts";

export const report: Command = {
  summary: "Merge the results of several runs into one report",
  help: `Usage: winrig report [--output DIR] FOLDER...

Reads the results that "winrig test" left in each folder, and writes one
index.html and junit.xml. The index links to the tests' reports where they are.
Exits with 1 if a test failed, or a result or a shard is unreadable or missing.

Options:
  --output DIR  Where the two files go: test-results by default

Examples:
  winrig report test-results/shard-1 test-results/shard-2
  winrig report --output all linux-results windows-results`,

  run(args): number {
    const { values: { output = RESULTS_FOLDER }, positionals } = parse(args, {
      output: { type: "string" },
    }, ["FOLDER..."]);
    const results = gatherResults(positionals);
    results.problems.push(...missingShards(results.runs));
    writePages(output, results);
    printSummary(results, output);
    return hasFailed(results) ? 1 : 0;
  },
};
