import { messageOf } from "../base/text.ts";
import { UsageError } from "./command.ts";

export const PATTERN_HELP =
  "A PATTERN matches the whole text, or is a regular expression such as /notepad/i.";

/** An option's text, or its regular expression if it is written between slashes. */
export function patternOption(
  name: string,
  text: string | undefined,
): string | RegExp | undefined {
  const [, source, flags] = /^\/(.+)\/([imsuv]*)$/s.exec(text ?? "") ?? [];
  if (source === undefined) return text;
  try {
    return new RegExp(source, flags);
  } catch (error) {
    throw new UsageError(`--${name}: ${messageOf(error)}`);
  }
}

/** An option's whole number, in decimal or hexadecimal. */
export function integerOption(
  name: string,
  text: string | undefined,
): number | undefined {
  if (text === undefined) return undefined;
  const value = /^(\d+|0x[\da-f]+)$/i.test(text) ? Number(text) : NaN;
  if (value <= 0xffffffff) return value;
  throw new UsageError(
    `--${name} takes a whole number from 0 to 4294967295, not "${text}"`,
  );
}
