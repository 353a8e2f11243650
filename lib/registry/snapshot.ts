import { quote } from "../base/text.ts";
import { withErrorContext } from "../ffi/errors.ts";
import { KEY_READ } from "../win32/advapi32_registry.ts";
import { Key } from "./key.ts";
import { below, type KeyPath, labelOf } from "./path.ts";
import type { RawValue } from "./values.ts";

/** A key with all that is below it. A link has only the value that names its target. */
export interface Snapshot {
  readonly isLink: boolean;
  readonly permissions: Uint8Array;
  readonly values: ReadonlyMap<string, RawValue>;
  readonly subkeys: ReadonlyMap<string, Snapshot>;
}

/** Throws unless every key and value can be read, and could be written back. */
export function takeSnapshot(path: KeyPath): Snapshot {
  const action = `take a snapshot of ${labelOf(path)}`;
  function refuse(reason: string): never {
    throw new Error(`Cannot ${action}: ${reason}`);
  }
  function readEach<T>(
    names: string[],
    read: (name: string) => T | undefined,
  ): Map<string, T> {
    return new Map(names.map((name) => {
      if (name.includes("\0")) {
        refuse(`the name ${quote(name)} has a NUL in it`);
      }
      return [
        name,
        read(name) ?? refuse(`${quote(name)} was deleted meanwhile`),
      ];
    }));
  }
  const { subkeyNames, ...own } = withErrorContext(action, () => {
    using key = Key.open(path, KEY_READ) ?? refuse("it was deleted meanwhile");
    return {
      isLink: key.linkTarget() !== undefined,
      permissions: key.permissions(),
      values: readEach(key.valueNames(), (name) => key.value(name)),
      subkeyNames: key.subkeyNames(),
    };
  });
  return {
    ...own,
    subkeys: readEach(subkeyNames, (name) => takeSnapshot(below(path, name))),
  };
}
