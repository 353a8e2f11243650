import { resolve } from "node:path";
import { checkOptions, invalidArgument } from "../base/arguments.ts";
import { step } from "../base/step.ts";
import { matches, quote } from "../base/text.ts";
import { timeoutOf, WAIT_KEYS, type WaitOptions } from "../base/wait.ts";
import { Win32Clipboard } from "./win32/clipboard.ts";

/**
 * The text or the files on the clipboard. While another program has the clipboard open, each
 * method waits, and its `TimeoutError` names that program. After teardown they
 * throw a `ReferenceError`.
 */
export interface DesktopClipboard {
  /** The text, or `""` if there is none. Line breaks are as they were copied. */
  readText(options?: WaitOptions): Promise<string>;
  /**
   * Replaces all of the contents with `text`.
   *
   * @throws {TypeError} If it has a NUL, where programs would stop reading.
   */
  writeText(text: string, options?: WaitOptions): Promise<void>;
  /** Waits until the text matches, and gives it. A string matches the whole text. */
  waitForText(pattern: string | RegExp, options?: WaitOptions): Promise<string>;
  /** The paths of the files that were copied, as in Explorer. Empty if there are none. */
  readFiles(options?: WaitOptions): Promise<string[]>;
  /**
   * Replaces all of the contents with a list of files. Relative paths are made absolute.
   *
   * @throws {TypeError} If a path is empty or has a NUL.
   */
  writeFiles(paths: readonly string[], options?: WaitOptions): Promise<void>;
}

// The contents are somebody's own, and a large copy takes long to render.
const SAVE_TIMEOUT = 20_000;
const SHOWN_CHARACTERS = 200;

/** Saves the clipboard's contents, and puts them back when `stack` is disposed. */
export async function borrowClipboard(
  stack: AsyncDisposableStack,
  signal: AbortSignal,
): Promise<DesktopClipboard> {
  const system = stack.use(new Win32Clipboard());
  const timeout = timeoutOf({}, SAVE_TIMEOUT);
  const saved = await system.save({ timeout, signal });
  stack.defer(() => saved.restore({ timeout }));

  const written = new Set<string>();

  // Text stays out of the steps' titles: it may be on its way to a password field.
  return {
    async readText(options = {}): Promise<string> {
      checkOptions(options, WAIT_KEYS, "a wait's options");
      const action = "read the clipboard";
      return await step(
        action,
        options,
        (options) => system.readText(action, options),
      );
    },
    async writeText(text, options = {}): Promise<void> {
      checkOptions(options, WAIT_KEYS, "a wait's options");
      const action = "write to the clipboard";
      if (typeof text !== "string" || text.includes("\0")) {
        throw new TypeError(
          `Cannot ${action}: the text must be a string without NULs`,
        );
      }
      written.add(text);
      await step(
        action,
        options,
        (options) => system.writeText(action, text, options),
      );
    },
    async readFiles(options = {}): Promise<string[]> {
      checkOptions(options, WAIT_KEYS, "a wait's options");
      const action = "read the files on the clipboard";
      return await step(
        action,
        options,
        (options) => system.readFiles(action, options),
      );
    },
    async writeFiles(paths, options = {}): Promise<void> {
      checkOptions(options, WAIT_KEYS, "a wait's options");
      const isValid = Array.isArray(paths) &&
        paths.every((path) =>
          typeof path === "string" && /^[^\0]+$/.test(path)
        );
      if (!isValid) throw invalidArgument("files", paths, "a list of paths");
      const action = "put files on the clipboard";
      const absolute = paths.map((path) => resolve(path));
      await step(
        action,
        options,
        (options) => system.writeFiles(action, absolute, options),
      );
    },
    async waitForText(pattern, options = {}): Promise<string> {
      checkOptions(options, WAIT_KEYS, "a wait's options");
      if (typeof pattern !== "string" && !(pattern instanceof RegExp)) {
        throw invalidArgument("a pattern", pattern, "a string or a RegExp");
      }
      const action = `find ${quote(pattern)} on the clipboard`;
      const objection = (text: string): string | undefined =>
        matches(text, pattern)
          ? undefined
          : describe(text, saved.text, written);
      return await step(
        action,
        options,
        (options) => system.readText(action, options, objection),
      );
    },
  };
}

/** What the user had copied, or the test wrote, may be a secret, and must not reach a log. */
function describe(
  text: string,
  usersOwn: string,
  written: ReadonlySet<string>,
): string {
  if (text === "") return "it has no text";
  if (text === usersOwn) return "its text is the same as before the test";
  if (written.has(text)) return "its text is what writeText() wrote";
  if ([...written].some((secret) => secret && text.includes(secret))) {
    return "its text has what writeText() wrote in it";
  }
  const cut = text.length > SHOWN_CHARACTERS ? "…" : "";
  return `its text is ${quote(text.slice(0, SHOWN_CHARACTERS))}${cut}`;
}
