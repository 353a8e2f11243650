// From the user's folders, keys and exceptions to what a walk needs.
import { invalidArgument } from "../../base/arguments.ts";
import { matches } from "../../base/text.ts";
import { looksLikeKeyPath, parseKeyPath } from "../../registry/path.ts";
import { checkPath, fullPath } from "../files.ts";
import { folderTree } from "./folder_tree.ts";
import { keyTrees } from "./key_tree.ts";
import type { Tree } from "./tree.ts";

export interface Places {
  readonly folders: readonly string[];
  readonly keys: readonly string[];
  readonly ignore: readonly (string | RegExp)[];
}

export interface Watched {
  readonly trees: readonly Tree[];
  isIgnored(path: string): boolean;
}

/** It does nothing native, so a suite can be declared on any system. */
export function checkPlaces(places: Places): void {
  for (const [name, list] of Object.entries(places)) {
    if (!Array.isArray(list)) throw invalidArgument(name, list, "an array");
  }
  const { folders, keys, ignore } = places;
  if (folders.length + keys.length === 0) {
    throw new TypeError("Cannot watch the machine: give it folders or keys");
  }
  for (const folder of folders) {
    checkPath("a folder to watch", folder);
    if (looksLikeKeyPath(folder)) {
      throw invalidArgument("a folder to watch", folder, "listed in keys");
    }
  }
  for (const key of keys) parseKeyPath("watch the registry key", key);
  for (const path of ignore) {
    if (path instanceof RegExp) continue;
    if (looksLikeKeyPath(path)) parseKeyPath("ignore", path);
    else checkPath("a path to ignore", path);
  }
}

export function watchedIn({ folders, keys, ignore }: Places): Watched {
  const trees = [
    ...folders.map((folder) => folderTree(fullPath(folder))),
    ...keys.flatMap((key) => treesOfKey(key, /HKEY_/i.test(key))),
  ];
  const patterns = ignore.filter((entry) => entry instanceof RegExp);
  const prefixes = ignore.filter((entry) => typeof entry === "string")
    .flatMap(spellingsOf).map(asPrefix);
  return {
    trees,
    isIgnored: (path) =>
      patterns.some((pattern) => matches(path, pattern)) ||
      prefixes.some((prefix) => asPrefix(path).startsWith(prefix)),
  };
}

function treesOfKey(key: string, hasLongHive: boolean): Tree[] {
  return keyTrees(parseKeyPath("watch the registry key", key), hasLongHive);
}

/** Each way that a walk may write the path of a folder or a key. */
function spellingsOf(path: string): string[] {
  if (!looksLikeKeyPath(path)) return [fullPath(path).replace(/\\$/, "")];
  return [...treesOfKey(path, false), ...treesOfKey(path, true)]
    .map(({ path }) => path);
}

function asPrefix(path: string): string {
  return `${path.toUpperCase()}\\`;
}
