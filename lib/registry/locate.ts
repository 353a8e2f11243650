import { quote } from "../base/text.ts";
import { KEY_QUERY_VALUE } from "../win32/advapi32_registry.ts";
import { Key } from "./key.ts";
import { ancestor, below, type KeyPath, labelOf } from "./path.ts";
import { isSharedRoot } from "./shared_roots.ts";

/** Where a key is stored. HKCR only shows the user's classes on top of the machine's. */
export function storedPaths(path: KeyPath): KeyPath[] {
  if (path.hive !== "HKCR") return [path];
  return (["HKCU", "HKLM"] as const).map((hive) =>
    below({ ...path, hive, names: ["Software", "Classes"] }, ...path.names)
  );
}

/**
 * The longest part of `path` that exists, in the registry's own letter case. It
 * throws at a link, other than the shared roots that Windows makes links, such
 * as CurrentControlSet.
 */
export function existingPart(action: string, path: KeyPath): KeyPath {
  let found = ancestor(path, 0);
  for (const name of path.names) {
    const next = below(found, name);
    const followLink = isSharedRoot(next);
    using key = Key.open(next, KEY_QUERY_VALUE, { followLink });
    if (key === undefined) break;
    const target = key.linkTarget();
    if (target !== undefined) {
      throw new Error(
        `Cannot ${action}: ${labelOf(next)} is a link to ${
          quote(target)
        }, and links are not followed`,
      );
    }
    found = followLink ? next : below(found, key.name());
  }
  return found;
}
