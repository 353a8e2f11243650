import { printable, quote } from "../base/text.ts";
import type { Application } from "./application.ts";
import type { Crash } from "../process/crash.ts";
import type { ProcessEntry, ProcessInfo } from "../process/tree.ts";

const SHOWN_LINES = 20;
const CHARACTERS_PER_LINE = 100;

type ProgramOutput = Pick<Application, "stdout" | "stderr">;

/** What the messages here are made from. */
export interface ProgramState
  extends ProgramOutput, Pick<Application, "pid" | "exitCode" | "processes"> {
  /** Names the program in errors. */
  readonly label: string;
}

const NO_DOTNET = "its .NET runtime is missing (publish it self-contained, " +
  "install that runtime, or set DOTNET_ROOT to a folder that has it)";

// What the loader, or .NET's, would have said in a dialog.
const LOADER_FAILURES: Record<number, string> = {
  0x80008083: NO_DOTNET,
  0x80008096: NO_DOTNET,
  0xc000007b: "a DLL that it needs is damaged, or has the other bitness",
  0xc0000135: "a DLL that it needs is missing",
  0xc0000138: "a DLL lacks a function that it needs",
  0xc0000139: "a DLL lacks a function that it needs",
  0xc0000142: "a DLL that it needs failed to initialize",
};

/** Windows reports a crash as an NTSTATUS, which people know in hexadecimal. */
export function describeExitCode(code: number): string {
  if (code < 0x80000000) return `exit code ${code}`;
  const reason = LOADER_FAILURES[code];
  return `exit code ${code} (0x${code.toString(16).toUpperCase()})${
    reason ? ` because ${reason}` : ""
  }`;
}

/** A line for a program that has ended without showing a window. */
export function launcherAdvice(exitCode: number | undefined): string {
  if (exitCode !== 0) return "";
  return "\n  If it only has another program show the window, as a Store app's " +
    "launcher does, use a query: waitForWindow({ title }) or within({ title })";
}

/** The state of the tree and its last output, to end a message with. */
export function describeState(app: ProgramState): string {
  const { exitCode } = app;
  const running = app.processes().map(labelOf).join(", ");
  const state = exitCode === undefined
    ? "it is still running"
    : `it ended with ${describeExitCode(exitCode)}`;
  const rest = running
    ? `\n  processes:  ${running}`
    : ", and left no process behind";
  return state + rest + describeOutput(app);
}

function labelOf({ pid, name }: ProcessInfo): string {
  return `${quote(name)} (pid ${pid})`;
}

export function describeCrash(program: ProgramState, crash: Crash): string {
  const subject = crash.pid === program.pid
    ? program.label
    : `${labelOf(crash)}, a process of ${program.label},`;
  // A long stack trace would push the exception out of the last lines.
  const exception = program.stderr.match(/^Unhandled exception\b.*/gim)?.at(-1);
  return `${subject} crashed with ${crash.cause}${
    exception ? `\n  ${printable(exception)}` : ""
  }${describeOutput(program)}`;
}

export function describeExceptionDialog(
  program: ProgramState,
  text: string,
): string {
  return `${program.label} showed the dialog of an unhandled .NET exception:${
    indent(text.split(/\r?\n/).slice(0, SHOWN_LINES))
  }`;
}

/** What to tell a test that waited for `program`, if disposal has `processes` to end. */
export function describeSurvivors(
  program: ProgramState,
  processes: readonly ProcessInfo[],
): string | undefined {
  // A console's host goes by itself, just after the last program that uses it.
  const survivors = processes.filter(({ name }) =>
    !/^conhost\.exe$/i.test(name)
  );
  if (survivors.length === 0) return undefined;
  return `Disposal ended ${
    survivors.map(labelOf).join(", ")
  }, which outlived ` +
    `${program.label}. To let it finish, use run() or wait({ tree: true })`;
}

/** Lines to put under a heading. */
export function indent(lines: readonly string[]): string {
  return lines
    .map((line) => `\n    ${line.split("\t").map(printable).join("\t")}`)
    .join("");
}

/** The last of a program's output, as indented lines to append to a message. */
export function describeOutput(
  output: ProgramOutput,
  maxLines: number = SHOWN_LINES,
): string {
  const maxLength = maxLines * CHARACTERS_PER_LINE;
  return (["stdout", "stderr"] as const).map((stream) => {
    const text = output[stream].trimEnd();
    if (text === "") return "";
    const lines = text.slice(-maxLength).split(/\r?\n/);
    const cut = text.length > maxLength || lines.length > maxLines;
    const shown = indent(lines.slice(-maxLines));
    return `\n  ${stream}${cut ? ", last part" : ""}:${shown}`;
  }).join("");
}

/** One line for each process, indented under its parent if that is among them. */
export function drawTree(processes: readonly ProcessEntry[]): string[] {
  const children = Map.groupBy(processes, ({ parentPid }) => parentPid);
  const pids = new Set<number | undefined>(processes.map(({ pid }) => pid));
  const draw = ({ pid, name }: ProcessEntry): string[] => [
    `${printable(name)} (pid ${pid})`,
    ...(children.get(pid) ?? []).flatMap(draw).map((line) => `  ${line}`),
  ];
  return processes.filter(({ parentPid }) => !pids.has(parentPid)).flatMap(
    draw,
  );
}
