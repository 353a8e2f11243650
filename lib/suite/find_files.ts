// Deno says which files it would test, so its configuration and flags keep their meaning.
import type { Shard } from "../harness/results/format.ts";
import { fileNameOf, withoutColours } from "../harness/results/text.ts";
import type { DenoArguments } from "./deno_arguments.ts";

// It runs in each test file's isolate, and ends it before any of the user's code.
const NAME_AND_LEAVE =
  'data:text/javascript,console.log("winrig found",Deno.mainModule);Deno.exit(0)';
const NAMED = /^winrig found (\S+)/gm;

const FETCHED = /fetch_no_follow - specifier: (\S+)/g;
const END_OF_COLLECTING = "Preparing module load";

const TYPE_ERRORS = "error: Type checking failed";
const ERROR_PLACE = /^ +at (\S+):\d+:\d+\r?$/gm;

// deno-fmt-ignore
const NOT_FOR_LISTING = [
  "--shard", "--junit-path", "--reporter", "--parallel", "--permit-no-files",
  "--coverage", "--coverage-threshold", "--coverage-raw-data-only", "--clean",
  "--inspect", "--inspect-brk", "--inspect-wait", "--quiet", "-q", "-L", "--log-level",
];

export interface FoundFiles {
  readonly files: readonly string[];
  /** Deno's error, if some file does not load or type-check. */
  readonly fault?: string;
  /** The files that may be at fault. The others need no further type check. */
  readonly suspects: readonly string[];
}

/** Finds the test files, and has this system's Deno fetch and type-check their modules. */
export async function findFiles(
  args: DenoArguments,
  signal: AbortSignal,
): Promise<FoundFiles> {
  const flags = [...args.without(...NOT_FOR_LISTING), "--permit-no-files"];
  const listing = await denoTest([
    `--preload=${NAME_AND_LEAVE}`,
    ...flags,
    ...args.paths,
  ], signal);
  const filesIn = (text: string, pattern: RegExp): string[] => {
    const urls = [...text.matchAll(pattern)].map(([, url]) => url!);
    return [...new Set(urls.sort().map(fileNameOf))];
  };
  if (listing.success) {
    return {
      files: shardOf(filesIn(listing.stdout, NAMED), args.shard),
      suspects: [],
    };
  }
  // One broken file stops Deno before it runs any. Its log still names them all.
  const { stderr: log } = await denoTest(
    ["--no-run", "--log-level=debug", ...flags, ...args.paths],
    signal,
  );
  const files = filesIn(log.split(END_OF_COLLECTING)[0]!, FETCHED);
  const fault = listing.stderr.replace(/^(Check|Download) .*\n/gm, "").trim();
  if (files.length === 0) throw new Error(`Cannot find the tests: ${fault}`);
  // Deno reports every type error, but only the first module that does not load.
  const suspects = fault.includes(TYPE_ERRORS)
    ? filesIn(fault, ERROR_PLACE)
    : files;
  return { files: shardOf(files, args.shard), fault, suspects };
}

async function denoTest(
  args: string[],
  signal: AbortSignal,
): Promise<{ success: boolean; stdout: string; stderr: string }> {
  signal.throwIfAborted();
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["test", ...args],
    env: { DENO_COVERAGE_DIR: "", RUST_BACKTRACE: "0" },
    signal,
  }).output();
  const text = (bytes: Uint8Array): string =>
    withoutColours(new TextDecoder().decode(bytes));
  return { success, stdout: text(stdout), stderr: text(stderr) };
}

/** As Deno splits them: sorted, in consecutive groups. */
function shardOf(files: string[], shard: Shard | undefined): string[] {
  if (!shard) return files;
  const endOf = (index: number): number =>
    Math.floor(files.length * index / shard.count);
  return files.slice(endOf(shard.index - 1), endOf(shard.index));
}
