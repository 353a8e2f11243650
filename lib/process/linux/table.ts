import type { ProcessRecord, ProcessTable } from "../lineage.ts";
import { numbersIn, readFirstPage, readLink } from "./files.ts";

/** A line of /proc/PID/stat. Its `name` is cut to 15 bytes, and a process can change it. */
export interface Stat extends ProcessRecord {
  readonly group: number;
}

/** With what only the watch for crashes needs. */
interface StatOrZombie extends Stat {
  /** How it ended, as `waitpid` would say, if it is a zombie. */
  readonly waitStatus: number | undefined;
  /** /proc does not list threads, but has them under their ids. */
  readonly isThread: boolean;
}

function parseStatOrZombie(line: string): StatOrZombie {
  // The name may hold spaces, parentheses and line breaks of its own.
  const nameEnd = line.lastIndexOf(")");
  const rest = line.slice(nameEnd + 2).split(" ");
  const field = (numberInManual: number): string => rest[numberInManual - 3]!;
  // A process whose first thread has ended shows as a zombie while others run.
  const isZombie = /[ZX]/.test(field(3)) && Number(field(20)) <= 1;
  return {
    pid: parseInt(line),
    name: line.slice(line.indexOf("(") + 1, nameEnd),
    creatorPid: Number(field(4)),
    group: Number(field(5)),
    started: BigInt(field(22)),
    waitStatus: isZombie ? Number(field(52)) : undefined,
    isThread: field(38) === "-1",
  };
}

/** Returns `undefined` for a zombie. */
export function parseStat(line: string): Stat | undefined {
  const { waitStatus, isThread: _, ...stat } = parseStatOrZombie(line);
  return waitStatus === undefined ? stat : undefined;
}

function readStat<T>(pid: number, parse: (line: string) => T): T | undefined {
  const line = readFirstPage(`/proc/${pid}/stat`);
  return line === undefined ? undefined : parse(line);
}

function statOf(pid: number): Stat | undefined {
  return readStat(pid, parseStat);
}

export function statOrZombieOf(pid: number): StatOrZombie | undefined {
  return readStat(pid, parseStatOrZombie);
}

export function allStats(): Stat[] {
  return numbersIn("/proc").flatMap((pid) => statOf(pid) ?? []);
}

export function executableName({ pid, name }: Stat): string {
  const path = readLink(`/proc/${pid}/exe`)?.replace(/ \(deleted\)$/, "");
  return path?.slice(path.lastIndexOf("/") + 1) ?? name;
}

export const linuxTable: ProcessTable = {
  snapshot: () =>
    allStats().map((stat) => ({ ...stat, name: executableName(stat) })),
  // Linux gives an orphan a new parent, so the recorded one is never stale.
  parentPid: (pid) => statOf(pid)?.creatorPid || undefined,
  name(pid): string | undefined {
    const stat = statOf(pid);
    return stat && executableName(stat);
  },
};
