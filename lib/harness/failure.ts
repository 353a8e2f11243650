import { TimeoutError } from "../base/errors.ts";
import { messageOf, quote } from "../base/text.ts";

/** Something that was thrown, and in which part of the test, if not in the body. */
export interface Failure {
  readonly error: unknown;
  readonly during?: string;
}

/** A labelled line under an error's message. */
export type Note = readonly [label: string, text: string];

/** One error for all of `failures`. A lone failure stays the object that was thrown. */
export function toError(
  failures: readonly Failure[],
  evidence: readonly Note[] = [],
): unknown {
  const [{ error, during }, ...others] = failures as [Failure, ...Failure[]];
  const notes: Note[] = [
    ...during ? [["during", during] as const] : [],
    ...others.map(({ error, during }): Note => [
      "also",
      during ? `${during}: ${messageOf(error)}` : messageOf(error),
    ]),
    ...evidence,
  ];
  const text = notes.map(format).join("");
  if (others.length > 0) {
    const errors = failures.map(({ error }) => error);
    return new AggregateError(errors, messageOf(error) + text);
  }
  if (text === "" || append(error, text)) return error;
  return new Error(messageOf(error) + text, { cause: error });
}

// The steps that an error's message names so far, outermost first.
const stepsOf = new WeakMap<Error, readonly string[]>();

/** Names a step in an error that leaves it, before the steps that it has left already. */
export function nameStep(thrown: unknown, name: string): Error {
  const noteFor = (steps: readonly string[]): string =>
    steps.length > 0 ? format(["in step", steps.map(quote).join(" > ")]) : "";
  const inner = stepsOf.get(thrown as Error) ?? [];
  const steps = [name, ...inner];
  const error = append(thrown, noteFor(steps), noteFor(inner))
    ? thrown as Error
    : new Error(messageOf(thrown) + noteFor(steps), { cause: thrown });
  stepsOf.set(error, steps);
  return error;
}

const LABEL_WIDTH = 14;

function format([label, text]: Note): string {
  const head = `  ${label}: `.padEnd(LABEL_WIDTH);
  return `\n${head}${text.replaceAll("\n", `\n${" ".repeat(LABEL_WIDTH)}`)}`;
}

/** Adds `text` to the message, and takes `outdated` out of it. */
function append(error: unknown, text: string, outdated = ""): boolean {
  if (!(error instanceof Error)) return false;
  const { message, stack } = error;
  const replace = (key: string, value: unknown): boolean =>
    Reflect.defineProperty(error, key, {
      value,
      writable: true,
      configurable: true,
    });
  if (!replace("message", message.replace(outdated, "") + text)) return false;
  // Some reporters print the stack, which holds its own copy of the message.
  const header = message ? `: ${message}` : /^.*/;
  const update = (found: string): string => found.replace(outdated, "") + text;
  replace("stack", stack?.replace(header, update));
  return true;
}

export function reportLate(failures: readonly Failure[]): void {
  if (failures.length === 0) return;
  console.error("winrig: after its test had ended:", toError(failures));
}

/** The error for work that ran out of time. `subject` starts its sentence. */
export function timedOut(subject = "It"): (timeout: number) => TimeoutError {
  return (timeout) =>
    new TimeoutError(`${subject} did not finish within ${timeout} ms`);
}
