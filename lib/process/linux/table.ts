import type { ProcessRecord, ProcessTable } from "../lineage.ts";
import { numbersIn, readFirstPage, readLink } from "./files.ts";

/** A line of /proc/PID/stat. Its `name` is cut to 15 bytes, and a process can change it. */
export interface Stat extends ProcessRecord {
  readonly group: number;
}

/** Returns `undefined` for a zombie. */
export function parseStat(line: string): Stat | undefined {
  // The name may hold spaces, parentheses and line breaks of its own.
  const nameEnd = line.lastIndexOf(")");
  const rest = line.slice(nameEnd + 2).split(" ");
  const field = (numberInManual: number): string => rest[numberInManual - 3]!;
  // A process whose first thread has ended shows as a zombie while others run.
  if (/[ZX]/.test(field(3)) && Number(field(20)) <= 1) return undefined;
  return {
    pid: parseInt(line),
    name: line.slice(line.indexOf("(") + 1, nameEnd),
    creatorPid: Number(field(4)),
    group: Number(field(5)),
    started: BigInt(field(22)),
  };
}

function statOf(pid: number): Stat | undefined {
  const line = readFirstPage(`/proc/${pid}/stat`);
  return line === undefined ? undefined : parseStat(line);
}

export function allStats(): Stat[] {
  return numbersIn("/proc").flatMap((pid) => statOf(pid) ?? []);
}

function executableName({ pid, name }: Stat): string {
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
