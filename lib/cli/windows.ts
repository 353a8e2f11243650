import { printable } from "../base/text.ts";
import { formatId } from "../desktop/describe.ts";
import { foregroundWindow, listWindows } from "../desktop/find.ts";
import { foregroundChanges } from "../desktop/foreground_changes.ts";
import { listProcesses } from "../process/tree.ts";
import {
  type Command,
  integerOption,
  parse,
  PATTERN_HELP,
  patternOption,
  UsageError,
} from "./command.ts";
import { printJson, printLines, printRecords } from "./output.ts";

export const windows: Command = {
  summary: "List windows, or watch the foreground",
  help: `Usage: winrig windows [OPTIONS]

Lists the windows that listWindows() would find, topmost first. A * marks the
one in front. ${PATTERN_HELP}

Options:
  --title PATTERN      Only those with this title
  --class PATTERN      Only those of this window class
  --pid PID            Only those of this process
  --descendant-of PID  Only those of this process or one below it
  --owner ID           Only the dialogs and popups of this window
  --all                Hidden windows too
  --watch              Print each change of the foreground, until Ctrl-C
  --json               JSON; with --watch, one object a line

Examples:
  winrig windows --title /notepad/i
  winrig windows --pid 412 --all --json
  winrig windows --watch`,

  run(args): Promise<number> | number {
    const { json, watch, ...filters } = parse(args, {
      "title": { type: "string" },
      "class": { type: "string" },
      "pid": { type: "string" },
      "descendant-of": { type: "string" },
      "owner": { type: "string" },
      "all": { type: "boolean" },
      "watch": { type: "boolean" },
      "json": { type: "boolean" },
    }).values;
    if (watch) {
      const [filter] = Object.keys(filters);
      if (filter) throw new UsageError(`--watch cannot take --${filter}`);
      return watchForeground(json);
    }
    const found = listWindows({
      title: patternOption("title", filters.title),
      className: patternOption("class", filters.class),
      pid: integerOption("pid", filters.pid),
      descendantOf: integerOption("descendant-of", filters["descendant-of"]),
      owner: integerOption("owner", filters.owner),
      visible: filters.all ? "any" : true,
    });
    const front = foregroundWindow()?.id;
    const names = new Map(listProcesses().map(({ pid, name }) => [pid, name]));
    const records = found.map((window) => ({
      ...window.toJSON(),
      process: names.get(window.pid),
      foreground: window.id === front,
      visible: window.visible,
      minimized: window.minimized,
    }));
    printRecords(records, {
      "": ({ foreground }) => foreground ? "*" : "",
      ID: ({ id }) => formatId(id),
      PID: ({ pid }) => pid,
      PROCESS: ({ process }) => process,
      STATE: ({ visible, minimized }) =>
        !visible ? "hidden" : minimized ? "minimized" : "shown",
      CLASS: ({ className }) => className,
      TITLE: ({ title }) => title,
    }, { json });
    return 0;
  },
};

async function watchForeground(json: boolean | undefined): Promise<number> {
  for await (const { window, description } of foregroundChanges()) {
    const time = new Date();
    if (json) printJson({ time, description, window }, 0);
    else printLines([`${clockTime(time)}  ${printable(description)}`]);
  }
  return 0;
}

function clockTime(time: Date): string {
  const milliseconds = `${time.getMilliseconds()}`.padStart(3, "0");
  return `${time.toTimeString().slice(0, 8)}.${milliseconds}`;
}
