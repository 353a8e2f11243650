import { now, startTimer } from "../base/clock.ts";

const REMINDER_INTERVAL = 10_000;

/** Runs a long step, saying on stderr that it began, that it goes on, and how long it took. */
export async function withProgress<T>(
  step: string,
  work: () => Promise<T>,
): Promise<T> {
  const start = now();
  const report = (state: string): void =>
    console.error(`winrig:   ${state} ${Math.round((now() - start) / 1000)} s`);
  console.error(`winrig: ${step}`);
  using _reminder = startTimer(REMINDER_INTERVAL, () => report("working for"), {
    repeat: true,
  });
  const result = await work();
  report("done in");
  return result;
}
