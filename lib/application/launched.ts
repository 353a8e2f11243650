import { TimeoutError } from "../base/errors.ts";
import { step } from "../base/step.ts";
import { track } from "../base/tracker.ts";
import { quote } from "../base/text.ts";
import {
  checkWaitOptions,
  poll,
  timeoutOf,
  tryPoll,
  type WaitOptions,
} from "../base/wait.ts";
import type { DesktopWindow, WindowQuery } from "../desktop/window.ts";
import type { Application, ProgramResult } from "./application.ts";
import type { Job, LaunchPlan } from "../process/backend.ts";
import type { OutputDecoder } from "../process/decoder.ts";
import { Output, startDraining } from "../process/output.ts";
import { describeOutput, describeState } from "./report.ts";
import { type ProcessInfo, processName } from "../process/tree.ts";
import {
  askMemberWindowsToClose,
  type Tree,
  waitForMemberWindow,
} from "./member_windows.ts";

// Generous, since a killed process is slow to exit only on an overloaded machine.
const KILL_TIMEOUT = 15_000;
const EXIT_INTERVAL = 10;

export class Launched implements Application {
  readonly pid: number;
  readonly path: string;
  readonly #label: string;
  readonly #job: Job;
  readonly #closeTimeout: number;
  readonly #outputs: readonly [stdout: Output, stderr: Output];
  readonly #draining: Disposable | undefined;
  readonly #untrack: () => void;
  #exitCode: number | undefined;
  #disposal: Promise<void> | undefined;
  #released = false;

  constructor(
    plan: LaunchPlan,
    job: Job,
    decoders: Record<"stdout" | "stderr", OutputDecoder>,
    closeTimeout: number,
  ) {
    this.pid = job.pid;
    this.path = plan.path;
    this.#label = `${quote(plan.command)} (pid ${job.pid})`;
    this.#job = job;
    this.#closeTimeout = closeTimeout;
    this.#outputs = [
      new Output(job.pipes?.stdout, decoders.stdout),
      new Output(job.pipes?.stderr, decoders.stderr),
    ];
    this.#draining = job.pipes && startDraining(this.#outputs);
    this.#untrack = track(
      `application ${this.#label}`,
      () => this[Symbol.asyncDispose](),
    );
  }

  get exitCode(): number | undefined {
    if (!this.#released) this.#exitCode ??= this.#job.exitCode();
    return this.#exitCode;
  }

  get stdout(): string {
    return this.#outputs[0].text(this.exitCode !== undefined);
  }

  get stderr(): string {
    return this.#outputs[1].text(this.exitCode !== undefined);
  }

  processes(): ProcessInfo[] {
    return this.#members().flatMap((pid) => {
      const name = processName(pid);
      return name === undefined ? [] : [{ pid, name }];
    });
  }

  async window(
    query: WindowQuery = {},
    options: WaitOptions = {},
  ): Promise<DesktopWindow> {
    checkWaitOptions(options);
    this.#throwIfDisposed();
    return await step(
      `find a window of ${this.#label}`,
      options,
      async (options, step) => {
        const window = await waitForMemberWindow(this.#tree(), query, options);
        step.setTarget(() => window.bounds);
        return window;
      },
    );
  }

  async waitForLine(
    pattern: string | RegExp,
    options: WaitOptions = {},
  ): Promise<string> {
    checkWaitOptions(options);
    this.#throwIfDisposed();
    const action = `find the line ${
      Deno.inspect(pattern)
    } in the output of ${this.#label}`;
    if (typeof pattern !== "string" && !(pattern instanceof RegExp)) {
      throw new TypeError(`Cannot ${action}: give a string or a RegExp`);
    }
    if (!this.#job.pipes) {
      throw new TypeError(
        `Cannot ${action}: it was launched with stdio "inherit"`,
      );
    }
    return await step(
      action,
      options,
      (options) => this.#findLine(action, pattern, options),
    );
  }

  #findLine(
    action: string,
    pattern: string | RegExp,
    options: WaitOptions,
  ): Promise<string> {
    const searches = this.#outputs.map((output) => output.lineSearch(pattern));
    return poll(
      () => {
        // Checked first, so that the search sees all output written before the exit.
        const gone = this.#isGone();
        const line = searches.map((search) => search(gone)).find((line) =>
          line !== undefined
        );
        if (line !== undefined || !gone) return line;
        throw new Error(`Cannot ${action}: ${describeState(this)}`);
      },
      options,
      (timeout) =>
        new TimeoutError(
          `Cannot ${action} within ${timeout} ms: ${describeState(this)}`,
        ),
    );
  }

  async wait(options: WaitOptions = {}): Promise<ProgramResult> {
    checkWaitOptions(options);
    const code = await step(
      `wait for ${this.#label} to exit`,
      options,
      (options) => this.#waitForExit(options),
    );
    return { code, stdout: this.stdout, stderr: this.stderr };
  }

  #waitForExit(options: WaitOptions): Promise<number> {
    return poll(
      () => {
        this.#throwIfDisposed();
        return this.exitCode;
      },
      { ...options, interval: EXIT_INTERVAL },
      (timeout) =>
        new TimeoutError(
          `${this.#label} did not exit within ${timeout} ms${
            describeOutput(this)
          }`,
        ),
    );
  }

  async kill(options: WaitOptions = {}): Promise<void> {
    checkWaitOptions(options);
    this.#throwIfDisposed();
    await step(`end ${this.#label}`, options, (options) => this.#kill(options));
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#disposal ??= this.#dispose();
  }

  async #dispose(): Promise<void> {
    this.#untrack();
    using _release = { [Symbol.dispose]: () => this.#release() };
    try {
      await this.#askToClose();
    } finally {
      await this.#kill({ timeout: timeoutOf({}, KILL_TIMEOUT) });
    }
  }

  async #askToClose(): Promise<void> {
    if (this.#closeTimeout === 0 || !askMemberWindowsToClose(this.#tree())) {
      return;
    }
    await tryPoll(() => this.#isGone() || undefined, {
      timeout: this.#closeTimeout,
      interval: EXIT_INTERVAL,
    });
  }

  async #kill(options: WaitOptions): Promise<void> {
    await poll(
      () => {
        if (this.#released) return true;
        // Repeated, for a process that was started while the others were being killed.
        this.#job.kill();
        return this.#isGone() || undefined;
      },
      { ...options, interval: EXIT_INTERVAL },
      (timeout) =>
        new TimeoutError(
          `Cannot end ${this.#label} within ${timeout} ms: ${
            describeState(this)
          }`,
        ),
    );
  }

  #release(): void {
    using _job = this.#job;
    this.#draining?.[Symbol.dispose]();
    this.#released = true;
    for (const output of this.#outputs) output.close();
  }

  #throwIfDisposed(): void {
    if (this.#released) {
      throw new ReferenceError(`Cannot use ${this.#label}: it is disposed`);
    }
  }

  /** The pids of `processes()`, whose names cost ten times as much. */
  static pidsOf(application: Application): number[] {
    return application instanceof Launched
      ? application.#members()
      : application.processes().map(({ pid }) => pid);
  }

  #tree(): Tree {
    return {
      label: this.#label,
      members: () => this.#members(),
      isGone: () => this.#isGone(),
      describe: () => describeState(this),
    };
  }

  #members(): number[] {
    this.#throwIfDisposed();
    return this.#job.members();
  }

  #isGone(): boolean {
    this.#throwIfDisposed();
    // On Linux a listing is not atomic: it can miss both a launcher that exits
    // during it and the child started just before. The next one has the child.
    return this.exitCode !== undefined && this.#members().length === 0 &&
      this.#members().length === 0;
  }
}
