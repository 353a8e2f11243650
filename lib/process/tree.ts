import { checkNumber } from "../base/arguments.ts";
import { Lineage, type ProcessTable } from "./lineage.ts";
import { processBackend } from "./platform.ts";

/** A running process. */
export interface ProcessInfo {
  /** The process id. */
  readonly pid: number;
  /** The executable's file name, such as `notepad.exe`. */
  readonly name: string;
}

/** A running process and its place in the tree. */
export interface ProcessEntry extends ProcessInfo {
  /** The parent's process id; `undefined` if the parent is gone. */
  readonly parentPid: number | undefined;
}

/**
 * Every running process, from one snapshot.
 *
 * @example
 * ```ts
 * import { listProcesses } from "@winrig/winrig";
 *
 * const editors = listProcesses().filter(({ name }) => name === "notepad.exe");
 * ```
 */
export function listProcesses(): ProcessEntry[] {
  const records = tableFor("list processes").snapshot();
  const lineage = new Lineage(records);
  return records.map(({ pid, name }) => ({
    pid,
    parentPid: lineage.parent(pid)?.pid,
    name,
  }));
}

/**
 * The parent of a process. `pid` defaults to this process. The result is
 * `undefined` if either has exited, even when the parent's pid has been reused.
 * Linux reparents an orphan.
 *
 * @throws {TypeError | RangeError} If `pid` is not a process id.
 * @example
 * ```ts
 * import { parentPid } from "@winrig/winrig";
 *
 * console.log(parentPid() ?? "whatever started this process has exited");
 * ```
 */
export function parentPid(pid: number = Deno.pid): number | undefined {
  return tableFor("find the parent of a process", pid).parentPid(pid);
}

/** The executable's file name, or `undefined` if the process has exited. `pid` is as for {@linkcode parentPid}. */
export function processName(pid: number = Deno.pid): string | undefined {
  return tableFor("find the name of a process", pid).name(pid);
}

/**
 * The parent of a process, its grandparent and so on, up to the first that has
 * exited. `pid` is as for {@linkcode parentPid}.
 *
 * @example
 * ```ts
 * import { ancestors } from "@winrig/winrig";
 *
 * console.log(ancestors().map(({ name }) => name).join(" < "));
 * ```
 */
export function ancestors(pid: number = Deno.pid): ProcessInfo[] {
  const records = tableFor("list the ancestors of a process", pid).snapshot();
  return new Lineage(records).ancestors(pid).map(toInfo);
}

/**
 * The children of a process, then their children and so on. `pid` is as for
 * {@linkcode parentPid}.
 *
 * @example
 * ```ts
 * import { descendants } from "@winrig/winrig";
 *
 * for (const { pid, name } of descendants()) console.log(pid, name);
 * ```
 */
export function descendants(pid: number = Deno.pid): ProcessInfo[] {
  const records = tableFor("list the descendants of a process", pid).snapshot();
  return new Lineage(records).descendants(pid).map(toInfo);
}

/**
 * The nearest ancestor whose executable is called `name`, case-insensitively
 * and with or without `.exe`. `pid` defaults to this process.
 *
 * @throws {TypeError} If `name` is empty or has a folder.
 * @example
 * ```ts
 * import { findAncestor } from "@winrig/winrig";
 *
 * const visualStudio = findAncestor("devenv.exe");
 * ```
 */
export function findAncestor(
  name: string,
  pid: number = Deno.pid,
): ProcessInfo | undefined {
  if (typeof name !== "string" || !/^[^\\/\0]+$/.test(name)) {
    const shown = Deno.inspect(name);
    throw new TypeError(
      `Cannot find an ancestor named ${shown}: give the executable's file name, without a folder`,
    );
  }
  const wanted = comparable(name);
  return ancestors(pid).find((ancestor) =>
    comparable(ancestor.name) === wanted
  );
}

function comparable(name: string): string {
  return name.toLowerCase().replace(/\.exe$/, "");
}

function toInfo({ pid, name }: ProcessInfo): ProcessInfo {
  return { pid, name };
}

function tableFor(action: string, pid = 0): ProcessTable {
  checkNumber(
    pid,
    (n) => n >>> 0 === n,
    (shown) => `Cannot ${action}: ${shown} is not a process id`,
  );
  return processBackend(action).table;
}
