import { isWindows } from "../base/platform.ts";
import type { Witness } from "../base/scene.ts";
import { quote } from "../base/text.ts";
import { captureStack } from "../base/tracker.ts";
import { findExceptionDialogs } from "../desktop/win32/winforms_exception.ts";
import { errorAt } from "../harness/origin.ts";
import type { Crash } from "../process/crash.ts";
import { listProcesses, type ProcessEntry } from "../process/tree.ts";
import type { Program } from "./program.ts";
import {
  describeCrash,
  describeExceptionDialog,
  describeExitCode,
  describeOutput,
  drawTree,
  indent,
} from "./report.ts";

// Enough for the head of a long stack trace, which names the exception.
const LINES_IN_EVIDENCE = 300;

/** What went wrong in a program without its test seeing it, and the evidence of it. */
export class ProgramWitness implements Witness {
  readonly evidence: Witness["evidence"] = [
    "processes.txt",
    () => this.#describe(),
  ];
  /** The exit code, once the test has been told it. */
  seenExitCode: number | undefined;
  /** Whether the test does not care how the tree ends, as after it has killed it. */
  isExcused: boolean;
  readonly #program: Program;
  readonly #origin = captureStack();
  readonly #dialogs = new Map<number, string>();
  readonly #errors = new Map<Crash | number, Error>();
  #crashes: readonly Crash[] = [];
  #atDisposal: { wasRunning: boolean; tree: ProcessEntry[] } | undefined;

  constructor(program: Program, ignoreCrashes: boolean) {
    this.#program = program;
    this.isExcused = ignoreCrashes;
  }

  get isSettled(): boolean {
    return this.#program.isDisposed && this.#unseen().length === 0;
  }

  async failures(): Promise<readonly Error[]> {
    await this.look();
    return this.#unseen();
  }

  /** Notes the exception dialogs that show now, and the crashes so far. */
  async look(): Promise<void> {
    await this.lookForDialogs();
    const program = this.#program;
    if (!program.isDisposed) this.#crashes = await program.crashes();
  }

  async lookForDialogs(): Promise<void> {
    if (!isWindows || this.isExcused || this.#program.isDisposed) return;
    const known = new Set(this.#dialogs.keys());
    const found = await findExceptionDialogs(this.#program.members(), known);
    for (const { id, text } of found) this.#dialogs.set(id, text);
  }

  /** Notes the processes that disposal is about to end, and gives them. */
  noteDisposal(): ProcessEntry[] {
    const wasRunning = this.#program.exitCode === undefined;
    this.#atDisposal = { wasRunning, tree: this.#tree() };
    return this.#atDisposal.tree;
  }

  #unseen(): Error[] {
    if (this.isExcused) return [];
    const program = this.#program;
    // A shell or a launcher passes on the code of the child that crashed.
    const crashes = this.#crashes
      .filter(({ code }) => code !== this.seenExitCode);
    return [
      ...[...this.#dialogs].map(([id, text]) =>
        this.#errorOf(id, () => describeExceptionDialog(program, text))
      ),
      ...crashes.map((crash) =>
        this.#errorOf(crash, () => describeCrash(program, crash))
      ),
    ];
  }

  #errorOf(fault: Crash | number, describe: () => string): Error {
    if (!this.#errors.has(fault)) {
      this.#errors.set(fault, errorAt(this.#origin, describe()));
    }
    return this.#errors.get(fault)!;
  }

  #tree(): ProcessEntry[] {
    const pids = new Set(this.#program.members());
    if (pids.size === 0) return [];
    return listProcesses().filter(({ pid }) => pids.has(pid));
  }

  async #describe(): Promise<string> {
    await this.look();
    const program = this.#program;
    const { exitCode, path, pid } = program;
    const ending = exitCode === undefined ? "" : describeExitCode(exitCode);
    const state = this.#atDisposal?.wasRunning
      ? `running until it was disposed${ending && `, then ${ending}`}`
      : ending || "running";
    const tree = drawTree(this.#atDisposal?.tree ?? this.#tree());
    const crashes = this.#crashes
      .map(({ name, pid, cause }) => `${name} (pid ${pid}): ${cause}`);
    return [
      `${quote(path)} (pid ${pid}): ${state}`,
      `\n  processes${this.#atDisposal ? " at disposal" : ""}:`,
      indent(tree) || " none",
      crashes.length > 0 ? `\n  crashes:${indent(crashes)}` : "",
      ...[...this.#dialogs.values()].map((text) =>
        `\n  exception dialog:${indent(text.split(/\r?\n/))}`
      ),
      describeOutput(program, LINES_IN_EVIDENCE),
      "\n",
    ].join("");
  }
}
