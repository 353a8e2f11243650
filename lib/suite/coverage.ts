// Each file's `deno test` would clear the folder and report on it. Here they only add to it.
import { rmSync } from "node:fs";
import { isWindows } from "../base/platform.ts";
import { coverageFolders, coverageToLinux } from "../wine/coverage.ts";
import type { DenoArguments } from "./deno_arguments.ts";

const RAW_DATA_ONLY = "--coverage-raw-data-only";
export const COVERAGE_FLAGS = [
  RAW_DATA_ONLY,
  "--clean",
  "--coverage-threshold",
];

export interface Coverage {
  /** What each file gets in place of `COVERAGE_FLAGS`. */
  readonly flags: readonly string[];
  /** Reports as `deno test` does, and gives any problems. */
  report(): Promise<string[]>;
}

/** Clears the folder as `deno test` does, if these arguments collect coverage. */
export function startCoverage(args: DenoArguments): Coverage | undefined {
  const words = ["test", ...args.without()];
  const [folder] = coverageFolders(words, Deno.env.get("DENO_COVERAGE_DIR"));
  if (folder === undefined) return undefined;
  if (args.has("--clean") || !args.has(RAW_DATA_ONLY)) {
    rmSync(folder, { recursive: true, force: true });
  }
  const threshold = args.valueOf("--coverage-threshold");
  const reports = args.has(RAW_DATA_ONLY) ? [] : [
    ["--lcov", `--output=${folder}/lcov.info`],
    ["--html"],
    threshold === undefined ? [] : [`--threshold=${threshold}`],
  ];
  return {
    flags: [RAW_DATA_ONLY],
    async report(): Promise<string[]> {
      if (!isWindows) await coverageToLinux([folder], words);
      let problem;
      for (const flags of reports) {
        const { success, stderr } = await new Deno.Command(Deno.execPath(), {
          args: ["coverage", ...flags, folder],
          env: { NO_COLOR: "1", RUST_BACKTRACE: "0" },
          stdout: "inherit",
        }).output();
        if (!success) problem = new TextDecoder().decode(stderr).trim();
      }
      // Like `deno test`, it fails for a threshold, but not for having nothing to cover.
      if (problem === undefined) return [];
      if (threshold !== undefined || /threshold/i.test(problem)) {
        return [problem];
      }
      console.error("winrig: there is no coverage report: %s", problem);
      return [];
    },
  };
}
