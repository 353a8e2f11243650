import { launch } from "../application/launch.ts";
import { sleep } from "../base/clock.ts";
import { type Inspection, inspectScope } from "../controls/actions/inspect.ts";
import { literalOf, locatorCode } from "../controls/query/code.ts";
import { type Scope, scopeOf } from "../controls/query/scope.ts";
import {
  describeNode,
  drawTree,
  type TreeNode,
} from "../controls/query/snapshot.ts";
import { controlsBackend } from "../controls/readers/backend.ts";
import type { WindowQuery } from "../desktop/window.ts";
import {
  type Command,
  integerOption,
  parse,
  PATTERN_HELP,
  patternOption,
  UsageError,
} from "./command.ts";
import { paint, printJson, printLines } from "./output.ts";
import { isLinuxProgram, runAgainInWine } from "./through_wine.ts";
import { checkWineOptions, WINE_OPTIONS } from "./wine.ts";

const WATCH_INTERVAL = 500;

export const inspect: Command = {
  summary: "Print the controls of a window, with a locator for each",
  takesProgram: true,
  help: `Usage: winrig inspect [OPTIONS] [-- PROGRAM [ARGUMENTS]]

Prints the control tree of the windows that match, or of a program that it
starts and then closes. Each control has a locator that matches it alone.
On Linux, the program runs under Wine.
${PATTERN_HELP}

Options:
  --title PATTERN  Windows with this title; for a program, the one to wait for
  --class PATTERN  Likewise, by window class
  --pid PID        Windows of this process
  --timeout MS     How long to wait for a window
  --watch          Print the tree again whenever it changes, until the program
                   exits or Ctrl-C
  --json           JSON; with --watch, one object a line
  --install, --prefix DIR, --show
                   On Linux, as for "winrig wine"

Examples:
  winrig inspect --title /setup/i
  winrig inspect --watch -- ./MyApp-setup.exe`,

  async run(args, rest): Promise<number> {
    const { values } = parse(args, {
      "title": { type: "string" },
      "class": { type: "string" },
      "pid": { type: "string" },
      "timeout": { type: "string" },
      "watch": { type: "boolean" },
      "json": { type: "boolean" },
      ...WINE_OPTIONS,
    });
    const query: WindowQuery = Object.fromEntries(
      Object.entries({
        title: patternOption("title", values.title),
        className: patternOption("class", values.class),
        pid: integerOption("pid", values.pid),
      }).filter(([, value]) => value !== undefined),
    );
    const wait = { timeout: integerOption("timeout", values.timeout) };
    const [program, ...programArgs] = rest ?? [];
    if (rest && program === undefined) throw new UsageError("Missing PROGRAM");
    if (!rest && Object.keys(query).length === 0) {
      throw new UsageError("Give --title, --class, --pid or -- PROGRAM");
    }
    checkWineOptions(values);
    if (Deno.build.os === "linux" && rest && !isLinuxProgram(program!)) {
      return await runAgainInWine("inspect", values, rest);
    }
    // Before a program is started in vain.
    controlsBackend();

    await using app = program === undefined
      ? undefined
      : await launch(program, { args: programArgs, ignoreCrashes: true });
    await app?.window(query, wait);
    const scope = scopeOf(app ?? query);
    const source = `within(${app ? "app" : sourceOf(query)})`;
    const show = (inspection: Inspection): void =>
      values.json
        ? printJson(toJson(source, inspection), values.watch ? 0 : 2)
        : printLines(toLines(source, inspection));
    const first = await inspectScope(scope, wait);
    show(first);
    if (values.watch) {
      const hasEnded = (): boolean => app?.processes().length === 0;
      for await (const next of changes(scope, first, hasEnded)) show(next);
    }
    return 0;
  },
};

function sourceOf(query: WindowQuery): string {
  const fields = Object.entries(query).map(([key, value]) =>
    `${key}: ${literalOf(value)}`
  );
  return `{ ${fields.join(", ")} }`;
}

function locatorOf(node: TreeNode, inspection: Inspection): string | undefined {
  const selectors = inspection.selectors.get(node);
  return selectors && locatorCode("ui", selectors);
}

function toLines(source: string, inspection: Inspection): string[] {
  const describe = (node: TreeNode): string =>
    `${describeNode(node)}  ${
      paint("green", locatorOf(node, inspection) ?? "(no locator)")
    }`;
  return [`const ui = ${source};`, drawTree(inspection.windows, describe), ""];
}

function toJson(source: string, inspection: Inspection): object {
  const record = (node: TreeNode): object => {
    const { role, name, id, value, states, children } = node;
    const locator = locatorOf(node, inspection);
    return {
      role,
      name,
      id,
      value,
      states,
      locator,
      children: children.map(record),
    };
  };
  return { ui: source, windows: inspection.windows.map(record) };
}

async function* changes(
  scope: Scope,
  first: Inspection,
  hasEnded: () => boolean,
): AsyncGenerator<Inspection> {
  let last = drawTree(first.windows);
  while (!hasEnded()) {
    await sleep(WATCH_INTERVAL);
    try {
      const inspection = await inspectScope(scope, { timeout: Infinity });
      const drawn = drawTree(inspection.windows);
      if (drawn !== last) yield inspection;
      last = drawn;
    } catch (error) {
      if (!hasEnded()) throw error;
    }
  }
}
