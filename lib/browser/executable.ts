import { forPlatform } from "../base/platform.ts";
import { quote } from "../base/text.ts";

/** What the search for a browser depends on. */
export interface Machine {
  readonly os: "windows" | "linux";
  variable(name: string): string | undefined;
  isProgram(path: string): boolean;
}

const VARIABLE = "WINRIG_BROWSER";

const WINDOWS_ROOTS = ["ProgramFiles", "ProgramFiles(x86)", "LOCALAPPDATA"];
const WINDOWS_PLACES = [
  "Google\\Chrome\\Application\\chrome.exe",
  "Microsoft\\Edge\\Application\\msedge.exe",
  "Chromium\\Application\\chrome.exe",
];
const LINUX_PLACES = [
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

/** Finds Chrome, Edge or Chromium. A browser that was asked for is never swapped for another. */
export function findBrowser(
  machine: Machine,
  executablePath: string | undefined,
): string {
  const chosen = executablePath ?? (machine.variable(VARIABLE) || undefined);
  const candidates = chosen === undefined
    ? [...usualPlaces(machine), ...onPath(machine, NAMES[machine.os])]
    : spellingsOf(machine, chosen);
  const found = candidates.find((path) => machine.isProgram(path));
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

function spellingsOf(machine: Machine, program: string): string[] {
  if (/[\\/]/.test(program)) return [program];
  const suffixes = machine.os === "windows" ? ["", ".exe"] : [""];
  return onPath(machine, suffixes.map((suffix) => program + suffix));
}

function usualPlaces(machine: Machine): string[] {
  if (machine.os === "linux") return LINUX_PLACES;
  const roots = WINDOWS_ROOTS.flatMap((name) => machine.variable(name) || []);
  return WINDOWS_PLACES.flatMap((place) =>
    roots.map((root) => `${root}\\${place}`)
  );
}

function onPath(machine: Machine, names: readonly string[]): string[] {
  const [delimiter, slash] = machine.os === "windows"
    ? [";", "\\"]
    : [":", "/"];
  const folders = (machine.variable("PATH") ?? "").split(delimiter)
    .map((folder) => folder.replace(/^"(.*)"$/, "$1"))
    // An empty entry would mean the working directory.
    .filter((folder) => folder !== "");
  return names.flatMap((name) =>
    folders.map((folder) => folder + slash + name)
  );
}

export function thisMachine(): Machine {
  const os = forPlatform<Machine["os"]>("start a browser", {
    windows: "windows",
    linux: "linux",
  });
  return {
    os,
    variable: (name) => Deno.env.get(name),
    isProgram(path): boolean {
      try {
        const { isFile, mode } = Deno.statSync(path);
        return isFile && (os === "windows" || (mode! & 0o111) !== 0);
      } catch (error) {
        if (error instanceof Deno.errors.NotCapable) throw error;
        return false;
      }
    },
  };
}
