import { matches } from "../base/text.ts";
import {
  ancestors,
  descendants,
  listProcesses,
  type ProcessInfo,
} from "../process/tree.ts";
import {
  type Command,
  integerOption,
  parse,
  PATTERN_HELP,
  patternOption,
} from "./command.ts";
import { printRecords } from "./output.ts";

export const processes: Command = {
  summary: "List processes",
  help: `Usage: winrig processes [OPTIONS]

Lists running processes with their parents. A parent that has gone shows as -.
${PATTERN_HELP}

Options:
  --name PATTERN       Only those whose executable has this name
  --pid PID            Only this process
  --ancestor-of PID    Only those above this process
  --descendant-of PID  Only those below this process
  --json               JSON

Examples:
  winrig processes --name /^devenv/i
  winrig processes --descendant-of 412 --json`,

  run(args): number {
    const { values } = parse(args, {
      "name": { type: "string" },
      "pid": { type: "string" },
      "ancestor-of": { type: "string" },
      "descendant-of": { type: "string" },
      "json": { type: "boolean" },
    });
    const name = patternOption("name", values.name);
    const [pid, bottom, top] =
      (["pid", "ancestor-of", "descendant-of"] as const)
        .map((option) => integerOption(option, values[option]));
    const [isAbove, isBelow] = [
      among(ancestors, bottom),
      among(descendants, top),
    ];
    const found = listProcesses().filter((process) =>
      (name === undefined || matches(process.name, name)) &&
      (pid === undefined || process.pid === pid) &&
      isAbove(process.pid) && isBelow(process.pid)
    );
    printRecords(found, {
      PID: ({ pid }) => pid,
      PARENT: ({ parentPid }) => parentPid,
      NAME: ({ name }) => name,
    }, values);
    return 0;
  },
};

function among(
  relatives: (pid: number) => ProcessInfo[],
  of: number | undefined,
): (pid: number) => boolean {
  if (of === undefined) return () => true;
  const pids = new Set(relatives(of).map(({ pid }) => pid));
  return (pid) => pids.has(pid);
}
