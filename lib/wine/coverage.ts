// Coverage profiles name files by URL, and each Deno reads only its own system's.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { messageOf } from "../base/text.ts";
import { openSandbox } from "./cache.ts";

const DEFAULT_FOLDER = "coverage";
const LINUX_ROOT = "file:///";
const WINE_ROOT = "file:///Z:/";

// The start of a profile, the root of its URL, and the rest of the URL.
const PROFILE =
  /^(\{\s*"scriptId": ?"\d+",\s*"url": ?")file:\/\/\/(?:Z:\/|(?![A-Z]:))([^"]*)/i;

const RESOLUTION_FLAG =
  /^(-c|--(config|import-map|lock))=|^--(no-config|no-lock|node-modules-dir)\b/;
const RESOLUTION_FLAG_WITH_VALUE = /^(-c|--config|--import-map)$/;

/** The folders of coverage profiles that Deno writes or reads with these arguments and `DENO_COVERAGE_DIR`. */
export function coverageFolders(
  args: readonly string[],
  fromVariable: string | undefined,
): string[] {
  const [subcommand, ...words] = withoutScriptArguments(args);
  const isReport = subcommand === "coverage";
  const named = isReport
    ? words.filter((word) => !word.startsWith("-"))
    : words.flatMap((word) => /^--coverage=(.+)/s.exec(word)?.[1] ?? []);
  if (named.length > 0) return named.map(toLinuxPath);
  if (isReport || words.includes("--coverage")) return [DEFAULT_FOLDER];
  return fromVariable ? [toLinuxPath(fromVariable)] : [];
}

/** Makes the profiles of earlier runs readable by a `deno coverage` under Wine. */
export function coverageToWine(folders: readonly string[]): void {
  for (const folder of folders) moveProfiles(folder, WINE_ROOT);
}

/** Makes the profiles readable by Linux's `deno coverage`, and `lcov.info` by other tools. */
export async function coverageToLinux(
  folders: readonly string[],
  args: readonly string[],
): Promise<void> {
  const modules = new Set(
    folders.flatMap((folder) => moveProfiles(folder, LINUX_ROOT)),
  );
  for (const report of folders.map((folder) => `${folder}/lcov.info`)) {
    if (!existsSync(report)) continue;
    rewrite(report, (text) => text.replace(/(?<=^SF:)Z:.*/gim, toLinuxPath));
  }
  // `deno coverage` also needs each module's transpiled code in its own cache.
  const sources = [...modules].filter((url) =>
    /\.([cm]?ts|[jt]sx)$/.test(url) && existsSync(fileURLToPath(url))
  );
  if (sources.length === 0) return;
  const flags = resolutionFlags(withoutScriptArguments(args));
  await using sandbox = openSandbox();
  await sandbox.run([Deno.execPath(), "cache", ...flags, ...sources])
    .catch((cause) =>
      console.error(
        "winrig: `deno coverage` will skip these files, so use `winrig wine -- coverage`: %s",
        messageOf(cause),
      )
    );
}

/** Puts the URL of each profile in a folder under `root`, and gives those URLs. */
function moveProfiles(folder: string, root: string): string[] {
  if (!existsSync(`${folder}/.`)) return [];
  const urls: string[] = [];
  for (const { name, isFile, isDirectory } of Deno.readDirSync(folder)) {
    const path = `${folder}/${name}`;
    if (isDirectory) urls.push(...moveProfiles(path, root));
    if (!isFile || !name.endsWith(".json")) continue;
    rewrite(path, (text) =>
      text.replace(PROFILE, (_, start, rest) => {
        urls.push(root + rest);
        return start + root + rest;
      }));
  }
  return urls;
}

function rewrite(path: string, change: (text: string) => string): void {
  const text = Deno.readTextFileSync(path);
  const changed = change(text);
  if (changed !== text) Deno.writeTextFileSync(path, changed);
}

function withoutScriptArguments(args: readonly string[]): readonly string[] {
  return args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
}

function resolutionFlags(words: readonly string[]): string[] {
  return words.flatMap((word, index) => {
    if (RESOLUTION_FLAG.test(word)) return [toLinuxPath(word)];
    if (!RESOLUTION_FLAG_WITH_VALUE.test(word)) return [];
    return [word, toLinuxPath(words[index + 1] ?? "")];
  });
}

/** Takes a path, or a flag that ends in one. */
function toLinuxPath(text: string): string {
  return text.replace(/(?<=^|=)Z:/i, "").replaceAll("\\", "/");
}
