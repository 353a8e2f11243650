import { TimeoutError } from "../base/errors.ts";
import { quote } from "../base/text.ts";
import { poll, tryPoll, type WaitOptions } from "../base/wait.ts";
import type { Job, LaunchPlan } from "../process/backend.ts";
import type { Crash } from "../process/crash.ts";
import type { OutputDecoder } from "../process/decoder.ts";
import { Input } from "../process/input.ts";
import { Output, startDraining } from "../process/output.ts";
import { type ProcessInfo, processName } from "../process/tree.ts";
import { askMemberWindowsToClose, type Tree } from "./member_windows.ts";
import { describeState, type ProgramState } from "./report.ts";

export const EXIT_INTERVAL = 10;

/** A job and its streams. Unlike `Launched`, it takes no step, and reading it is not the test's look at it. */
export class Program implements ProgramState, Tree, Disposable {
  readonly pid: number;
  readonly path: string;
  readonly label: string;
  readonly input: Input | undefined;
  /** `undefined` unless output is captured. */
  readonly outputs: readonly [stdout: Output, stderr: Output] | undefined;
  readonly #job: Job;
  readonly #draining: Disposable | undefined;
  readonly #killed = new Set<number>();
  #exitCode: number | undefined;
  #isDisposed = false;

  constructor(
    plan: LaunchPlan,
    job: Job,
    decoders: Record<"stdout" | "stderr", OutputDecoder>,
  ) {
    this.pid = job.pid;
    this.path = plan.path;
    this.label = `${quote(plan.command)} (pid ${job.pid})`;
    this.#job = job;
    this.input = job.input && new Input(job.input, () => this.describe());
    this.outputs = job.pipes && [
      new Output(job.pipes.stdout, decoders.stdout),
      new Output(job.pipes.stderr, decoders.stderr),
    ];
    this.#draining = this.outputs && startDraining(this.outputs);
  }

  get isDisposed(): boolean {
    return this.#isDisposed;
  }

  get exitCode(): number | undefined {
    if (!this.#isDisposed) this.#exitCode ??= this.#job.exitCode();
    return this.#exitCode;
  }

  get stdout(): string {
    return this.outputs?.[0].text(this.exitCode !== undefined) ?? "";
  }

  get stderr(): string {
    return this.outputs?.[1].text(this.exitCode !== undefined) ?? "";
  }

  members(): number[] {
    this.throwIfDisposed();
    return this.#job.members();
  }

  processes(): ProcessInfo[] {
    return this.members().flatMap((pid) => {
      const name = processName(pid);
      return name === undefined ? [] : [{ pid, name }];
    });
  }

  /** Leaves out what was being killed, since a process can fail when its parent or its console goes first. */
  async crashes(): Promise<Crash[]> {
    const crashes = await this.#job.crashes();
    return crashes.filter(({ pid }) => !this.#killed.has(pid));
  }

  isGone(): boolean {
    this.throwIfDisposed();
    // On Linux a listing is not atomic: it can miss both a launcher that exits
    // during it and the child started just before. The next one has the child.
    return this.exitCode !== undefined && this.members().length === 0 &&
      this.members().length === 0;
  }

  describe(): string {
    return describeState(this);
  }

  /** Asks its windows to close, and if it has any or `mayBeExiting`, waits up to `timeout` for the tree to exit. */
  async askToClose(timeout: number, mayBeExiting: boolean): Promise<void> {
    if (timeout === 0) return;
    if (!askMemberWindowsToClose(this) && !mayBeExiting) return;
    await tryPoll(() => this.isGone() || undefined, {
      timeout,
      interval: EXIT_INTERVAL,
    });
  }

  async kill(options: WaitOptions): Promise<void> {
    await poll(
      () => {
        if (this.#isDisposed) return true;
        for (const pid of this.members()) this.#killed.add(pid);
        // Repeated, for a process that was started while the others were being killed.
        this.#job.kill();
        return this.isGone() || undefined;
      },
      { ...options, interval: EXIT_INTERVAL },
      (timeout) =>
        new TimeoutError(
          `Cannot end ${this.label} within ${timeout} ms: ${this.describe()}`,
        ),
    );
  }

  throwIfDisposed(): void {
    if (this.#isDisposed) {
      throw new ReferenceError(`Cannot use ${this.label}: it is disposed`);
    }
  }

  [Symbol.dispose](): void {
    using _job = this.#job;
    this.#draining?.[Symbol.dispose]();
    this.#isDisposed = true;
    for (const output of this.outputs ?? []) output.close();
  }
}
