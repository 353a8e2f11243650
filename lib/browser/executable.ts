import { forPlatform } from "../base/platform.ts";
import { findOnPath, isExecutable } from "../base/search_path.ts";
import { quote } from "../base/text.ts";

export interface Machine {
  readonly os: "windows" | "linux";
  variable(name: string): string | undefined;
  isProgram(path: string): boolean;
}

const VARIABLE = "WINRIG_BROWSER";

const WINDOWS_ROOTS = ["ProgramFiles", "ProgramFiles(x86)", "LOCALAPPDATA"];
const WINDOWS_PATHS = [
  "Google\\Chrome\\Application\\chrome.exe",
  "Microsoft\\Edge\\Application\\msedge.exe",
  "Chromium\\Application\\chrome.exe",
];
const LINUX_PATHS = [
  "/opt/google/chrome/google-chrome",
  "/opt/microsoft/msedge/microsoft-edge",
  "/usr/bin/chromium",
];
const NAMES = {
  windows: ["chrome.exe", "msedge.exe", "chromium.exe"],
  linux: [
    "google-chrome",
    "google-chrome-stable",
    "microsoft-edge",
    "microsoft-edge-stable",
    "chromium",
    "chromium-browser",
  ],
};

/** Finds Chrome, Edge or Chromium. There is no fallback from a browser that was named. */
export function findBrowser(
  machine: Machine,
  executablePath: string | undefined,
): string {
  const chosen = executablePath ?? (machine.variable(VARIABLE) || undefined);
  const found = chosen === undefined
    ? installPaths(machine).find(machine.isProgram) ??
      onPath(machine, NAMES[machine.os])
    : findProgram(machine, chosen);
  if (found !== undefined) return found;
  if (chosen === undefined) {
    throw new Error(
      "Cannot find Chrome, Edge or Chromium in the usual places or on PATH: " +
        `install one, or give its path in ${VARIABLE} or the executablePath option`,
    );
  }
  const source = executablePath === undefined ? VARIABLE : "executablePath";
  throw new Error(
    `Cannot find the browser ${quote(chosen)}, which ${source} names: ` +
      "there is no such program",
  );
}

function findProgram(machine: Machine, program: string): string | undefined {
  if (/[\\/]/.test(program)) return [program].find(machine.isProgram);
  const suffixes = machine.os === "windows" ? ["", ".exe"] : [""];
  return onPath(machine, suffixes.map((suffix) => program + suffix));
}

function installPaths(machine: Machine): string[] {
  if (machine.os === "linux") return LINUX_PATHS;
  const roots = WINDOWS_ROOTS.flatMap((name) => machine.variable(name) || []);
  return WINDOWS_PATHS.flatMap((place) =>
    roots.map((root) => `${root}\\${place}`)
  );
}

/** An earlier name wins, whichever folder it is in. */
function onPath(machine: Machine, names: string[]): string | undefined {
  const search = { ...machine, path: machine.variable("PATH") };
  return names.map((name) => findOnPath([name], search)).find(Boolean);
}

export function thisMachine(): Machine {
  const os = forPlatform<Machine["os"]>("start a browser", {
    windows: "windows",
    linux: "linux",
  });
  return {
    os,
    variable: (name) => Deno.env.get(name),
    isProgram: isExecutable,
  };
}
