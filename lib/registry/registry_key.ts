import { checkOptions, invalidArgument } from "../base/arguments.ts";
import { quote } from "../base/text.ts";
import { withErrorContext } from "../ffi/errors.ts";
import { KEY_QUERY_VALUE, KEY_SET_VALUE } from "../win32/advapi32_registry.ts";
import { Key } from "./key.ts";
import { startLoan } from "./loans.ts";
import { existingPart, storedPaths } from "./locate.ts";
import {
  below,
  formatKeyPath,
  type KeyPath,
  labelOf,
  parseNames,
} from "./path.ts";
import { readValue, valueAction } from "./read.ts";
import {
  encodeValue,
  type RegistryValue,
  type RegistryValueType,
} from "./values.ts";

/** Options for {@linkcode RegistryKey.set}. */
export interface RegistryValueOptions {
  /** The type to store. Defaults to the one that {@linkcode RegistryValue} gives for the data. */
  type?: RegistryValueType;
}

/**
 * A registry key that a test may change. It need not exist. The name `""` is
 * its default value. A refusal by Windows is a `Win32Error`, and any use after
 * teardown a `ReferenceError`.
 */
export interface RegistryKey {
  /** The full path, with the hive's long name, as reg.exe takes it. */
  readonly path: string;
  /** Whether the key exists now. */
  readonly exists: boolean;
  /** A value as it is now, or `undefined` if there is none. A `REG_EXPAND_SZ` is not expanded. */
  get(name: string): RegistryValue | undefined;
  /**
   * Stores a value, and creates the key if need be.
   *
   * @throws {TypeError | RangeError} If the type cannot hold the data.
   */
  set(
    name: string,
    value: RegistryValue | readonly string[],
    options?: RegistryValueOptions,
  ): void;
  /** Deletes a value, if it is there. */
  delete(name: string): void;
  /** A key below this one, such as `"Recent\\Files"`. It need not exist either. */
  subkey(path: string): RegistryKey;
}

/** Gives a key that is put back as it is now when `stack` is disposed. It takes over `turn`. */
export function borrowKey(
  path: KeyPath,
  turn: Disposable,
  stack: DisposableStack,
): RegistryKey {
  stack.use(startLoan(path, turn));
  return new BorrowedKey(path, stack);
}

class BorrowedKey implements RegistryKey {
  readonly path: string;
  readonly #path: KeyPath;
  readonly #loan: DisposableStack;

  constructor(path: KeyPath, loan: DisposableStack) {
    this.path = formatKeyPath(path);
    this.#path = path;
    this.#loan = loan;
  }

  get exists(): boolean {
    return this.#use(`look for ${labelOf(this.#path)}`, () => {
      using key = Key.open(this.#path, KEY_QUERY_VALUE);
      return key !== undefined;
    });
  }

  get(name: string): RegistryValue | undefined {
    const action = valueAction("read", this.#path, name);
    return this.#use(action, () => readValue(this.#path, name));
  }

  set(
    name: string,
    value: RegistryValue | readonly string[],
    options: RegistryValueOptions = {},
  ): void {
    checkOptions(options, ["type"], "a registry value's options");
    const action = valueAction("set", this.#path, name);
    const raw = encodeValue(action, value, options.type);
    this.#use(action, () => {
      using key = Key.create(this.#path);
      key.setValue(name, raw);
    });
  }

  delete(name: string): void {
    this.#use(valueAction("delete", this.#path, name), () => {
      using key = Key.open(this.#path, KEY_SET_VALUE);
      key?.deleteValue(name);
    });
  }

  subkey(path: string): RegistryKey {
    if (typeof path !== "string") {
      throw invalidArgument("the path of a subkey", path, "a string");
    }
    const names = parseNames(`use the subkey ${quote(path)}`, path);
    return new BorrowedKey(below(this.#path, ...names), this.#loan);
  }

  #use<T>(action: string, work: () => T): T {
    if (this.#loan.disposed) {
      throw new ReferenceError(
        `Cannot ${action}: its fixture has been torn down`,
      );
    }
    return withErrorContext(action, () => {
      // What is written through a link would not be put back.
      for (const stored of storedPaths(this.#path)) {
        existingPart(action, stored);
      }
      return work();
    });
  }
}
