import {
  checkOptions,
  checkOptionsLeniently,
  invalidArgument,
} from "../base/arguments.ts";
import type { Scene } from "../base/scene.ts";
import { currentScene, step } from "../base/step.ts";
import { track } from "../base/tracker.ts";
import {
  checkWaitOptions,
  timeoutOf,
  WAIT_KEYS,
  type WaitOptions,
} from "../base/wait.ts";
import type { DesktopWindow, WindowQuery } from "../desktop/window.ts";
import { toError } from "../harness/failure.ts";
import type { Input } from "../process/input.ts";
import {
  DEFAULT_CLOSE_TIMEOUT,
  type LaunchOptions,
} from "../process/options.ts";
import type { ProcessInfo } from "../process/tree.ts";
import type { Application, ExitOptions, ProgramResult } from "./application.ts";
import { waitForMemberWindow } from "./member_windows.ts";
import type { Program } from "./program.ts";
import { describeSurvivors } from "./report.ts";
import { findInOutput, type Unit, waitForExit } from "./waits.ts";
import { ProgramWitness } from "./witness.ts";

// Generous, since a killed process is slow to exit only on an overloaded machine.
const KILL_TIMEOUT = 15_000;

/** A `Program` as its test uses it: calls are checked and recorded, and what the test was told is noted. */
export class Launched implements Application {
  readonly pid: number;
  readonly path: string;
  readonly #program: Program;
  readonly #witness: ProgramWitness;
  readonly #scene: Scene | undefined = currentScene();
  readonly #closeTimeout: number;
  readonly #untrack: () => void;
  #wasWaitedFor = false;
  /** Whether the test has used its windows or ended its input, after which it may exit by itself. */
  #wasOperated = false;
  #disposal: Promise<void> | undefined;

  constructor(program: Program, options: LaunchOptions) {
    this.pid = program.pid;
    this.path = program.path;
    this.#program = program;
    this.#closeTimeout = options.closeTimeout ?? DEFAULT_CLOSE_TIMEOUT;
    this.#witness = new ProgramWitness(program, options.ignoreCrashes ?? false);
    this.#scene?.add(this.#witness);
    this.#untrack = track(
      `application ${program.label}`,
      () => this[Symbol.asyncDispose](),
    );
  }

  get exitCode(): number | undefined {
    return this.#witness.seenExitCode = this.#program.exitCode;
  }

  get stdout(): string {
    return this.#program.stdout;
  }

  get stderr(): string {
    return this.#program.stderr;
  }

  processes(): ProcessInfo[] {
    return this.#program.processes();
  }

  async window(
    query: WindowQuery = {},
    options: WaitOptions = {},
  ): Promise<DesktopWindow> {
    checkWaitOptions(options);
    const program = this.#program;
    return await this.#step(
      `find a window of ${program.label}`,
      options,
      async (options, step) => {
        const window = await waitForMemberWindow(program, query, options);
        this.#wasOperated = true;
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
    return await this.#find("line", pattern, options);
  }

  async waitForOutput(
    pattern: string | RegExp,
    options: WaitOptions = {},
  ): Promise<string> {
    checkStrictly(options);
    return await this.#find("text", pattern, options);
  }

  #find(
    unit: Unit,
    pattern: string | RegExp,
    options: WaitOptions,
  ): Promise<string> {
    const program = this.#program;
    const action = `find the ${unit} ${
      Deno.inspect(pattern)
    } in the output of ${program.label}`;
    return this.#step(
      action,
      options,
      (options) => findInOutput(program, { action, unit, pattern }, options),
    );
  }

  async write(
    text: string | Uint8Array,
    options: WaitOptions = {},
  ): Promise<void> {
    checkStrictly(options);
    // The text stays out of the report and of errors: it may be a password.
    const action = `write to ${this.#program.label}`;
    await this.#step(action, options, (options) => {
      const input = this.#input(action);
      if (typeof text !== "string" && !(text instanceof Uint8Array)) {
        throw new TypeError(`Cannot ${action}: give a string or a Uint8Array`);
      }
      for (const output of this.#program.outputs ?? []) output.markAnswered();
      const bytes = typeof text === "string"
        ? new TextEncoder().encode(text)
        : Uint8Array.from(text);
      return input.write(action, bytes, options);
    });
  }

  async closeInput(options: WaitOptions = {}): Promise<void> {
    checkStrictly(options);
    this.#wasOperated = true;
    const action = `close the input of ${this.#program.label}`;
    await this.#step(
      action,
      options,
      (options) => this.#input(action).close(action, options),
    );
  }

  #input(action: string): Input {
    const { input } = this.#program;
    if (input) return input;
    throw new TypeError(`Cannot ${action}: launch it with stdin: "piped"`);
  }

  async wait(options: ExitOptions = {}): Promise<ProgramResult> {
    checkOptionsLeniently(options, ["tree", ...WAIT_KEYS], "a wait's options");
    const { tree = false } = options;
    if (typeof tree !== "boolean") {
      throw invalidArgument("tree", tree, "a boolean");
    }
    const program = this.#program;
    const code = await this.#step(
      `wait for ${tree ? "the tree of " : ""}${program.label} to exit`,
      options,
      (options) => waitForExit(program, tree, options),
    );
    this.#witness.seenExitCode = code;
    this.#wasWaitedFor = true;
    return { code, stdout: this.stdout, stderr: this.stderr };
  }

  async kill(options: WaitOptions = {}): Promise<void> {
    checkWaitOptions(options);
    await this.#step(`end ${this.#program.label}`, options, (options) => {
      this.#witness.isExcused = true;
      return this.#program.kill(options);
    });
  }

  readonly #step: typeof step = async (title, options, work) => {
    this.#program.throwIfDisposed();
    return await step(title, options, async (options, step) => {
      try {
        return await work(options, step);
      } catch (error) {
        // Unless the wait was aborted, its error says how the program ended.
        if (!options.signal?.aborted && !(error instanceof TypeError)) {
          this.#witness.seenExitCode = this.#program.exitCode;
        }
        throw error;
      }
    });
  };

  [Symbol.asyncDispose](): Promise<void> {
    return this.#disposal ??= this.#dispose(currentScene());
  }

  /** Disposes of a tree that has ended by itself, when no error can be on its way. */
  static release(application: Launched): Promise<void> {
    return application.#disposal ??= application.#dispose(undefined);
  }

  async #dispose(scene: Scene | undefined): Promise<void> {
    this.#untrack();
    await this.#end(scene);
    // A test that is still running asks at its end, when it may have read the exit code.
    if (this.#scene?.isOpen) return;
    const errors = await this.#witness.failures();
    if (errors.length > 0) throw toError(errors.map((error) => ({ error })));
  }

  async #end(scene: Scene | undefined): Promise<void> {
    const witness = this.#witness;
    using held = new DisposableStack();
    const program = held.use(this.#program);
    try {
      const survivors = describeSurvivors(program, witness.noteDisposal());
      if (this.#wasWaitedFor && survivors) scene?.note(survivors);
      // Before the moment is held, so that it shows a dialog's details.
      await witness.lookForDialogs();
      held.use(await scene?.holdMoment());
      // Killing a program on its way out would hide a crash there.
      const mayBeExiting = this.#wasOperated && !this.#wasWaitedFor;
      await program.askToClose(this.#closeTimeout, mayBeExiting);
      await witness.lookForDialogs();
    } finally {
      await program.kill({ timeout: timeoutOf({}, KILL_TIMEOUT) });
    }
    await witness.look();
  }

  /** What a locator polls: the pids without their costly names, and the exit code without the test having seen it. */
  static stateOf(
    application: Application,
  ): { exitCode: number | undefined; pids: number[] } {
    // The code first: once a launcher has exited, its children are sure to be listed.
    if (application instanceof Launched) {
      application.#wasOperated = true;
      const program = application.#program;
      return { exitCode: program.exitCode, pids: program.members() };
    }
    const { exitCode } = application;
    return { exitCode, pids: application.processes().map(({ pid }) => pid) };
  }
}

function checkStrictly(options: WaitOptions): void {
  checkOptions(options, WAIT_KEYS, "a wait's options");
}
