export interface ProcessRecord {
  readonly pid: number;
  /** The pid that its creator had, which may since have gone to another process. */
  readonly creatorPid: number;
  /** When it started, in the system's own units. */
  readonly started: bigint;
  readonly name: string;
}

export interface ProcessTable {
  snapshot(): ProcessRecord[];
  parentPid(pid: number): number | undefined;
  name(pid: number): string | undefined;
}

type Creation = Omit<ProcessRecord, "name">;

/** A process that is younger than `child` has only reused its parent's pid. */
export function isParentOf(candidate: Creation, child: Creation): boolean {
  return candidate.pid === child.creatorPid && candidate.pid !== child.pid &&
    candidate.started <= child.started;
}

/** Who is whose parent in one snapshot. */
export class Lineage {
  readonly #parents = new Map<number, ProcessRecord>();
  readonly #children = new Map<number, ProcessRecord[]>();

  constructor(records: readonly ProcessRecord[]) {
    const byPid = new Map(records.map((record) => [record.pid, record]));
    for (const child of records) {
      const parent = byPid.get(child.creatorPid);
      if (!parent || !isParentOf(parent, child)) continue;
      this.#parents.set(child.pid, parent);
      this.#children.getOrInsert(parent.pid, []).push(child);
    }
  }

  parent(pid: number): ProcessRecord | undefined {
    return this.#parents.get(pid);
  }

  /** Nearest first. */
  ancestors(pid: number): ProcessRecord[] {
    return walk(pid, (child) => {
      const parent = this.parent(child);
      return parent ? [parent] : [];
    });
  }

  /** Children first, then grandchildren. */
  descendants(pid: number): ProcessRecord[] {
    return walk(pid, (parent) => this.#children.get(parent) ?? []);
  }
}

// Start times are coarse, so reused pids can still form a loop.
function walk(
  start: number,
  next: (pid: number) => ProcessRecord[],
): ProcessRecord[] {
  const found = [];
  const seen = new Set([start]);
  for (const pid of seen) {
    for (const record of next(pid)) {
      if (seen.has(record.pid)) continue;
      seen.add(record.pid);
      found.push(record);
    }
  }
  return found;
}
