import { launch } from "../application/launch.ts";
import { isWindows } from "../base/platform.ts";
import { messageOf, quote } from "../base/text.ts";
import { inspectMutex } from "../mutex/inspect.ts";
import { parseName } from "../mutex/name.ts";
import { NamedMutex } from "../mutex/named_mutex.ts";
import { type Command, integerOption, parse, UsageError } from "./command.ts";
import { alignColumns, printJson, printLines } from "./output.ts";

export const mutex: Command = {
  summary: "Show a named mutex, or run a command under it",
  takesProgram: true,
  help: `Usage: winrig mutex NAME [--json]
       winrig mutex NAME [--timeout MS] -- COMMAND [ARGUMENTS...]

The first form shows whether the mutex exists, its state and its ACL, without
taking it. The second waits for the mutex, runs the command, and exits with the
command's code. Whatever the command leaves running ends with it.

Options:
  --timeout MS  How long to wait: 30000 by default; "none" waits for ever
  --json        JSON

Examples:
  winrig mutex "Global\\MyApp"
  winrig mutex Deploy --timeout none -- deno task deploy`,

  run(args, program): Promise<number> | number {
    const { values, positionals } = parse(args, {
      timeout: { type: "string" },
      json: { type: "boolean" },
    }, ["NAME"]);
    const name = positionals[0]!;
    try {
      parseName(name, "use");
    } catch (error) {
      throw new UsageError(messageOf(error));
    }
    if (program === undefined) {
      if (values.timeout) throw new UsageError("--timeout needs a COMMAND");
      return show(name, values);
    }
    if (!program[0]) throw new UsageError('Missing COMMAND after "--"');
    if (values.json) throw new UsageError("--json cannot take a COMMAND");
    const timeout = values.timeout === "none"
      ? Infinity
      : integerOption("timeout", values.timeout);
    return runLocked(name, timeout, program);
  },
};

function show(name: string, { json }: { json?: boolean }): number {
  const report = inspectMutex(name);
  if (json) {
    printJson(report);
    return 0;
  }
  const { exists, state, acl } = report;
  const rows = [["name", name], ["exists", exists ? "yes" : "no"]];
  if (state) rows.push(["state", state]);
  if (acl) {
    rows.push(["acl", acl.sddl], ["everyone", acl.everyone ? "yes" : "no"]);
  } else if (exists && isWindows) rows.push(["acl", "may not be read"]);
  printLines(alignColumns(rows));
  return 0;
}

async function runLocked(
  name: string,
  timeout: number | undefined,
  [command, ...args]: string[],
): Promise<number> {
  using mutex = NamedMutex.create(name);
  using guard = await mutex.acquire({ timeout });
  if (guard.abandoned) {
    console.error("winrig: the last owner of %s died holding it", quote(name));
  }
  await using app = await launch(command!, {
    args,
    stdio: "inherit",
    ignoreCrashes: true,
  });
  // The lock is kept while the command shuts down. A console delivers Ctrl-C itself.
  using listeners = new DisposableStack();
  const signals: Deno.Signal[] = isWindows ? ["SIGINT"] : ["SIGINT", "SIGTERM"];
  for (const signal of signals) {
    const forward = (): void => {
      if (!isWindows && app.exitCode === undefined) Deno.kill(app.pid, signal);
    };
    Deno.addSignalListener(signal, forward);
    listeners.defer(() => Deno.removeSignalListener(signal, forward));
  }
  return (await app.wait({ timeout: Infinity })).code;
}
