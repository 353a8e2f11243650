import { existsSync } from "node:fs";
import { messageOf, quote } from "../../base/text.ts";
import {
  type AttemptResult,
  FORMAT,
  type Kind,
  type RunResult,
  type TestResult,
} from "../../harness/results/format.ts";
import { SHAPES } from "./shapes.ts";

const MAX_MEBIBYTES = 16;

/** The name of a test's result in `TESTS_FOLDER`. */
export const TEST_FILE_NAME = /^(\d+)\.json$/;

interface Results {
  run: RunResult;
  test: TestResult;
  attempt: AttemptResult;
}

/** Reads one result. The error names the file, and says what is wrong with it. */
export function readResult<K extends Kind>(kind: K, path: string): Results[K] {
  try {
    return parse(kind, path) as Results[K];
  } catch (cause) {
    throw new Error(`Cannot read ${quote(path)}: ${messageOf(cause)}`, {
      cause,
    });
  }
}

/** As {@linkcode readResult}, where a result that is missing or unreadable is no fault. */
export function tryReadResult<K extends Kind>(
  kind: K,
  path: string,
): Results[K] | undefined {
  try {
    return readResult(kind, path);
  } catch {
    return undefined;
  }
}

function parse(kind: Kind, path: string): unknown {
  const { isFile, size } = Deno.statSync(path);
  if (!isFile) throw new Error("it is not a file");
  if (size > MAX_MEBIBYTES * 2 ** 20) {
    throw new Error(`it is too large, at more than ${MAX_MEBIBYTES} MiB`);
  }
  const text = Deno.readTextFileSync(path);
  let result;
  try {
    result = JSON.parse(text);
  } catch (cause) {
    throw new Error("it is damaged: it is not JSON", { cause });
  }
  if (Number.isInteger(result?.format) && result.format > FORMAT) {
    throw new Error(`a later winrig wrote it, in format ${result.format}`);
  }
  const fault = result?.format !== FORMAT
    ? "format"
    : result.kind !== `winrig.${kind}`
    ? "kind"
    : SHAPES[kind](result);
  if (fault === undefined) return result;
  throw new Error(`it is damaged: ${quote(fault)} is missing or wrong`);
}

/** What a folder holds, which is nothing if it is not there. */
export function entriesOf(folder: string): Deno.DirEntry[] {
  const isFolder = existsSync(folder) && Deno.statSync(folder).isDirectory;
  return isFolder ? [...Deno.readDirSync(folder)] : [];
}
