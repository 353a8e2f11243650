import { win32Codes } from "../../ffi/codes.ts";
import { withErrorContext } from "../../ffi/errors.ts";
import { fromWide, toWide } from "../../ffi/wide.ts";
import {
  FILE_ATTRIBUTE_DIRECTORY,
  INVALID_FILE_ATTRIBUTES,
  kernel32,
} from "../../win32/kernel32.ts";
import type { Job, Launcher } from "../backend.ts";
import { CrashWatch } from "./crash_watch.ts";
import { readEnvironment, variableKey } from "./environment.ts";
import { startJob } from "./job.ts";
import { wow64Reason } from "./wow64.ts";

const EXTENSIONS = [".com", ".exe", ".bat", ".cmd"];

// Where Windows' own message has a "%1" in it, or suggests no remedy.
const reasons: Record<number, string> = {
  [win32Codes.ERROR_BAD_EXE_FORMAT]: "it is not a Windows program",
  // 64-bit Windows takes a file without a header for a DOS program.
  [win32Codes.ERROR_EXE_MACHINE_TYPE_MISMATCH]:
    "it is not a Windows program, or not one for this kind of machine",
  [win32Codes.ERROR_ELEVATION_REQUIRED]:
    "it requires elevation, so run this process as an administrator",
};

function kindOf(path: string): "file" | "directory" | undefined {
  const attributes = kernel32.GetFileAttributesW(toWide(path));
  if (attributes === INVALID_FILE_ATTRIBUTES) return undefined;
  return attributes & FILE_ATTRIBUTE_DIRECTORY ? "directory" : "file";
}

// Also drops the dots and spaces after a name, so that none hides it from a check.
function fullPath(path: string): string {
  const buffer = new Uint16Array(32_768);
  const length = kernel32.GetFullPathNameW(
    toWide(path),
    buffer.length,
    buffer,
    null,
  );
  return length < buffer.length ? fromWide(buffer, length) : path;
}

export const win32Launcher: Launcher = {
  os: "windows",
  environment: readEnvironment,
  variableKey,
  absolute: (path, base) =>
    fullPath(/^([a-z]:|[\\/])/i.test(path) ? path : `${base}\\${path}`),
  isPath: (command) => /[\\/:]/.test(command),
  isAbsolute: (path) => /^([a-z]:[\\/]|\\\\)/i.test(path),
  fileNames(command): string[] {
    const extended = EXTENSIONS.map((extension) => command + extension);
    return /\.[^\\/]*$/.test(command) ? [command, ...extended] : extended;
  },
  isProgram: (path) => kindOf(path) === "file",
  isDirectory: (path) => kindOf(path) === "directory",
  async start(plan, signal): Promise<Job> {
    using held = new DisposableStack();
    const watch = plan.watchCrashes
      ? held.use(await CrashWatch.open())
      : undefined;
    signal?.throwIfAborted();
    const job = withErrorContext(
      plan.action,
      () => startJob(plan, watch),
      (code) => wow64Reason(plan.path) ?? reasons[code],
    );
    held.move();
    return job;
  },
};
