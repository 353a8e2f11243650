import { assertEquals } from "@std/assert";
import { TimeoutError } from "../../../lib/base/errors.ts";
import { poll } from "../../../lib/base/wait.ts";
import {
  type Application,
  launch,
  type LaunchOptions,
  listProcesses,
} from "../../../process.ts";
import { openProcess } from "../../../lib/process/win32/table.ts";
import { repoPath } from "../paths.ts";

/** Deno's arguments for running actor.ts. */
export function actorArgs(...args: string[]): string[] {
  return [
    "run",
    "-A",
    "--no-config",
    repoPath("tests/support/process/actor.ts"),
    ...args,
  ];
}

export function launchActor(args: string[], options: LaunchOptions = {}) {
  return launch(Deno.execPath(), { ...options, args: actorArgs(...args) });
}

/** The pid on the line `LABEL PID` of an application's output. */
export async function announcedPid(app: Application, label: string) {
  const line = await app.waitForLine(
    new RegExp(`^${label} \\d+$`),
  );
  return Number(line.split(" ")[1]);
}

/** Which of `pids` are running. */
function running(pids: number[]): number[] {
  const all = new Set(listProcesses().map(({ pid }) => pid));
  return pids.filter((pid) => all.has(pid));
}

/**
 * Notes processes that are running, and gives a way to ask which still are. On
 * Windows it holds them open, since their pids would otherwise soon be reused.
 */
export function watch(pids: number[]) {
  assertEquals(running(pids), pids);
  const handles = Deno.build.os === "windows"
    ? pids.map((pid) => openProcess(pid))
    : [];
  return {
    running: () => running(pids),
    untilGone: () =>
      poll(
        () => running(pids).length === 0 || undefined,
        {},
        () => new TimeoutError(`Still running: ${running(pids)}`),
      ),
    [Symbol.dispose]: () =>
      handles.forEach((handle) => handle?.[Symbol.dispose]()),
  };
}
