import { TimeoutError } from "../base/errors.ts";
import { messageOf } from "../base/text.ts";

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

const LABEL_WIDTH = 14;

function format([label, text]: Note): string {
  const head = `  ${label}: `.padEnd(LABEL_WIDTH);
  return `\n${head}${text.replaceAll("\n", `\n${" ".repeat(LABEL_WIDTH)}`)}`;
}

function append(error: unknown, text: string): boolean {
  if (!(error instanceof Error)) return false;
  const { message, stack } = error;
  const replace = (key: string, value: unknown): boolean =>
    Reflect.defineProperty(error, key, {
      value,
      writable: true,
      configurable: true,
    });
  if (!replace("message", message + text)) return false;
  // Some reporters print the stack, which holds its own copy of the message.
  const header = message ? `: ${message}` : /^.*/;
  replace("stack", stack?.replace(header, (found) => found + text));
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
