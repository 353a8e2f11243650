import { now } from "../base/clock.ts";
import { isWindows } from "../base/platform.ts";
import { RESULTS_FOLDER, type Shard } from "../harness/results/format.ts";
import { hasFailed } from "../suite/results/gather.ts";
import { type Planner, runSuite } from "../suite/run.ts";
import { ENDED_BY_SIGINT } from "../wine/run.ts";
import { printSummary, Progress } from "./suite_output.ts";

const ENDED_BY_SIGTERM = 143;
// A signal to our process group arrives again from a parent that passes it on, as `deno task` does.
const ECHO_TIME = 1000;

/** Runs a suite with its progress and summary on the terminal, and gives the exit code. */
export async function runInTerminal(
  makePlan: Planner,
  { shard, signal }: { shard?: Shard; signal?: AbortSignal } = {},
): Promise<number> {
  using listeners = new DisposableStack();
  const interruption = new AbortController();
  let interrupted: { code: number; at: number } | undefined;
  function stopOn(name: Deno.Signal, code: number): void {
    const stop = (): void => {
      // A second one does not wait. The desktops' watchdogs clean up.
      if (interrupted && now() - interrupted.at > ECHO_TIME) Deno.exit(code);
      interrupted ??= { code, at: now() };
      interruption.abort(new Error("The run was interrupted"));
    };
    Deno.addSignalListener(name, stop);
    listeners.defer(() => Deno.removeSignalListener(name, stop));
  }
  stopOn("SIGINT", ENDED_BY_SIGINT);
  if (!isWindows) stopOn("SIGTERM", ENDED_BY_SIGTERM);

  using observer = new Progress();
  const results = await runSuite(makePlan, {
    observer,
    shard,
    signal: AbortSignal.any([interruption.signal, ...signal ? [signal] : []]),
  });
  printSummary(results, RESULTS_FOLDER);
  return interrupted?.code ?? (hasFailed(results) ? 1 : 0);
}
