// Deno's `t.step` keeps an error from its parent, and so from the harness.
import { callFromNoFile } from "./no_file.ts";

type Body = (context: unknown) => unknown;
type Definition = { name?: string; fn?: Body };

/** Runs the body of the `t.step` with that name, and may add to its error. */
export type RunSubtest = (name: string, body: () => unknown) => Promise<void>;

/** Has `run` run each `t.step` of `context`, at any depth. Other runners' contexts stay as they are. */
export function watchSubtests<Context>(
  context: Context,
  run: RunSubtest,
): Context {
  const { step } = Object(context);
  if (typeof step !== "function") return context;

  const watched = (name: string, body: Body): Body =>
    Object.defineProperty(
      (inner: unknown) => run(name, () => body(watchSubtests(inner, run))),
      "name",
      { value: body.name },
    );
  // Arguments of any other shape are Deno's to refuse.
  function watchedArguments(first: unknown, second: unknown): unknown[] {
    if (typeof second === "function") {
      return [first, watched(String(first), second as Body)];
    }
    if (typeof first === "function") {
      return [watched(first.name, first as Body)];
    }
    const { name, fn }: Definition = Object(first);
    if (typeof fn !== "function") return [first, second];
    return [{ ...Object(first), fn: watched(String(name), fn) }];
  }
  return Object.assign(Object(context), {
    step: callFromNoFile(step, watchedArguments),
  });
}
