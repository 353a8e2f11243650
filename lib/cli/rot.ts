import { matches } from "../base/text.ts";
import { listRunningObjects } from "../com/rot/table.ts";
import { type Command, parse, PATTERN_HELP, patternOption } from "./command.ts";
import { printRecords } from "./output.ts";

export const rot: Command = {
  summary: "List COM's Running Object Table",
  help: `Usage: winrig rot [--name PATTERN] [--json]

Lists the running objects that this logon session and elevation can see.
${PATTERN_HELP}

Options:
  --name PATTERN  Only those with this display name
  --json          JSON

Examples:
  winrig rot
  winrig rot --name /VisualStudio/ --json`,

  run(args): number {
    const { values } = parse(args, {
      name: { type: "string" },
      json: { type: "boolean" },
    });
    const pattern = patternOption("name", values.name);
    const records = listRunningObjects()
      .filter(({ name }) => pattern === undefined || matches(name, pattern))
      .map(({ name, error }) => ({ name, error: error?.message }));
    printRecords(records, {
      NAME: ({ name, error }) => error ? `(${error})` : name,
    }, values);
    return 0;
  },
};
