import { quote } from "../base/text.ts";
import type { Application } from "./application.ts";
import { describeExitCode, describeOutput, drawTree } from "./report.ts";
import { listProcesses, type ProcessEntry } from "../process/tree.ts";

/** The text of processes.txt: an application's state, its process tree and its last output. */
export function describeApplication(app: Application): string {
  const { exitCode } = app;
  const state = exitCode === undefined ? "running" : describeExitCode(exitCode);
  const tree = drawTree(membersOf(app)).map((line) => `\n    ${line}`).join("");
  return `${quote(app.path)} (pid ${app.pid}): ${state}\n  processes:${
    tree || " none"
  }${describeOutput(app)}\n`;
}

function membersOf(app: Application): ProcessEntry[] {
  try {
    const pids = new Set(app.processes().map(({ pid }) => pid));
    return listProcesses().filter(({ pid }) => pids.has(pid));
  } catch (error) {
    // The test has disposed of it, and its exit code and output still matter.
    if (error instanceof ReferenceError) return [];
    throw error;
  }
}
