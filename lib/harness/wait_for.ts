import { checkOptions, invalidArgument } from "../base/arguments.ts";
import { untilAborted } from "../base/clock.ts";
import { TimeoutError } from "../base/errors.ts";
import { assertionStep } from "../base/step.ts";
import { printable } from "../base/text.ts";
import {
  countdown,
  timeoutOf,
  tryPoll,
  WAIT_KEYS,
  type WaitOptions,
  withTimeout,
} from "../base/wait.ts";

// Lets a wait inside the condition run out too, since its error says more.
const ANSWER_TIME = 1000;
const MAX_SOURCE_LENGTH = 120;

type Outcome<T> = { value: T } | { error: unknown };

/**
 * Calls `condition` until it gives something truthy, and gives that. An error
 * counts as "not yet". Calls never overlap, and one that has not returned gets
 * 1000 ms beyond the timeout, which defaults to 5000 ms.
 *
 * @throws {TimeoutError} With the last value or error. That error is its `cause`.
 * @example
 * ```ts
 * import { waitFor } from "@winrig/winrig";
 *
 * const log = await waitFor(() => Deno.readTextFile("setup.log"));
 * ```
 */
export async function waitFor<T>(
  condition: () => T | PromiseLike<T>,
  options: WaitOptions = {},
): Promise<Exclude<NonNullable<T>, false | 0 | 0n | "">> {
  if (typeof condition !== "function") {
    throw invalidArgument("a condition", condition, "a function");
  }
  checkOptions(options, WAIT_KEYS, "a wait's options");
  const source = sourceOf(condition);
  return await assertionStep(`wait for ${source}`, options, async (options) => {
    const remaining = countdown(options);
    let last: Outcome<T> | undefined;
    function timedOut(isUnanswered: boolean): TimeoutError {
      const facts = [
        isUnanswered && "the condition has not returned",
        last && describe(last),
      ];
      return new TimeoutError(
        `Timed out after ${timeoutOf(options)} ms waiting for ${source}: ${
          facts.filter(Boolean).join("; ")
        }`,
        last && "error" in last ? { cause: last.error } : {},
      );
    }
    const found = await tryPoll(async () => {
      last = await withTimeout(
        untilAborted(attempt(condition), options.signal),
        remaining().timeout! + ANSWER_TIME,
        () => timedOut(true),
      );
      return "value" in last && last.value || undefined;
    }, options);
    if (found === undefined) throw timedOut(false);
    return found as Exclude<NonNullable<T>, false | 0 | 0n | "">;
  });
}

async function attempt<T>(
  condition: () => T | PromiseLike<T>,
): Promise<Outcome<T>> {
  try {
    return { value: await condition() };
  } catch (error) {
    return { error };
  }
}

function describe(outcome: Outcome<unknown>): string {
  if ("value" in outcome) {
    return `the last value was ${Deno.inspect(outcome.value)}`;
  }
  const { error } = outcome;
  const shown = error instanceof Error ? String(error) : Deno.inspect(error);
  return `the last error was ${shown}`;
}

/** A function's name if it was declared with one, and otherwise its code on one line. */
function sourceOf(condition: () => unknown): string {
  if (condition.name) return printable(`${condition.name}()`);
  const code = String(condition).replace(/\s+/g, " ")
    .replace(/^(async ?)?\(\) ?=> ?/, "");
  const isLong = code.length > MAX_SOURCE_LENGTH;
  return printable(isLong ? `${code.slice(0, MAX_SOURCE_LENGTH)}…` : code);
}
