import { printable, quote } from "../base/text.ts";
import type { Application } from "./application.ts";
import type { ProcessEntry } from "../process/tree.ts";

const SHOWN_LINES = 20;
const SHOWN_CHARACTERS = 2000;

// What the loader would have said in a dialog.
const LOADER_FAILURES: Record<number, string> = {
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

/** The state of the tree and its last output, to end a message with. */
export function describeState(app: Application): string {
  const { exitCode } = app;
  const running = app.processes().map(({ pid, name }) =>
    `${quote(name)} (pid ${pid})`
  ).join(", ");
  const state = exitCode === undefined
    ? "it is still running"
    : `it ended with ${describeExitCode(exitCode)}`;
  const rest = running
    ? `\n  processes:  ${running}`
    : ", and left no process behind";
  return state + rest + describeOutput(app);
}

/** The last of a program's output, as indented lines to append to a message. */
export function describeOutput(
  output: Pick<Application, "stdout" | "stderr">,
): string {
  return (["stdout", "stderr"] as const).map((stream) => {
    const text = output[stream].trimEnd();
    if (text === "") return "";
    const lines = text.slice(-SHOWN_CHARACTERS).split(/\r?\n/);
    const cut = text.length > SHOWN_CHARACTERS || lines.length > SHOWN_LINES;
    const shown = lines.slice(-SHOWN_LINES).map((line) =>
      `\n    ${line.split("\t").map(printable).join("\t")}`
    );
    return `\n  ${stream}${cut ? ", last part" : ""}:${shown.join("")}`;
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
