import { storedPaths } from "../../registry/locate.ts";
import { below, formatKeyPath, type KeyPath } from "../../registry/path.ts";
import type { Key } from "../../registry/key.ts";
import { readKey } from "../../registry/read.ts";
import { decodeValue, type RawValue } from "../../registry/values.ts";
import { KEY_READ } from "../../win32/advapi32_registry.ts";
import { type Item, KEY, type Listing, type Tree } from "./tree.ts";

const MAX_SUMMARY_LENGTH = 200;

/** Every place where a write to `path` may end up. Their paths have the hive's long name if `hasLongHive`. */
export function keyTrees(path: KeyPath, hasLongHive: boolean): Tree[] {
  return storedPaths(path).flatMap((stored) => {
    const tree = keyTree(stored, hasLongHive);
    const redirected = redirectedFor32Bits(stored);
    if (!redirected) return [tree];
    return [tree, { ...keyTree(redirected, hasLongHive), isCounterpart: true }];
  });
}

function redirectedFor32Bits(path: KeyPath): KeyPath | undefined {
  const text = formatKeyPath(path);
  const [, root] = /^\w+\\(Software\\Classes)\\/i.exec(text) ??
    /^HKEY_LOCAL_MACHINE\\(Software)\\/i.exec(text) ?? [];
  if (!root || /\\WOW6432Node(\\|$)/i.test(text)) return undefined;
  const depth = root.split("\\").length;
  return { ...path, names: path.names.toSpliced(depth, 0, "WOW6432Node") };
}

function keyTree(path: KeyPath, hasLongHive: boolean): Tree {
  const read = <T>(names: readonly string[], work: (key: Key) => T) =>
    readKey(below(path, ...names), KEY_READ, work, { followLink: false });
  return {
    path: hasLongHive
      ? formatKeyPath(path)
      : [path.hive, ...path.names].join("\\"),
    root: () =>
      read([], (key): Item => {
        const summary = key.linkTarget();
        return summary === undefined ? KEY : { kind: "link", summary };
      }),
    // A link is listed as what it is itself: a key with one value.
    list: (names) => read(names, list) ?? new Map(),
  };
}

function list(key: Key): Listing {
  const listing: Listing = new Map();
  for (const name of key.subkeyNames()) listing.set(`${name}\\`, KEY);
  for (const [name, value] of key.values()) {
    // The quotes keep a name that ends in a backslash apart from a subkey's.
    const isAmbiguous = /^\(Default\)$|^"|\\$/.test(name);
    listing.set(isAmbiguous ? `"${name}"` : name || "(Default)", itemOf(value));
  }
  return listing;
}

/** Its size does not grow with the data's. */
function itemOf(value: RawValue): Item {
  const { hash } = process.getBuiltinModule("node:crypto");
  return {
    kind: "value",
    summary: summarize(value),
    stamp: [value.type, hash("sha256", value.data, "base64")].join(),
  };
}

function summarize({ type, data }: RawValue): string {
  const start = data.slice(0, MAX_SUMMARY_LENGTH * 2);
  const decoded = decodeValue({ type, data: start });
  if (decoded instanceof Uint8Array) {
    return `${data.length} ${data.length === 1 ? "byte" : "bytes"}`;
  }
  if (typeof decoded === "number" || typeof decoded === "bigint") {
    return `${decoded}`;
  }
  const texts = [decoded].flat().map((text) => `"${text}"`).join(", ");
  return start.length < data.length ? `${texts}…` : texts || "no strings";
}
