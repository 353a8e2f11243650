// Linux tells only a parent how a process ended. Others can read it while the
// process is a zombie, and from Linux 6.15 through a pidfd that they hold.
import { libc } from "../../linux/libc.ts";
import {
  PIDFD_GET_INFO,
  pidfd_info,
  PIDFD_INFO_EXIT,
  pidfdCalls,
  SYS_pidfd_open,
} from "../../linux/pidfd.ts";
import { repeatInBackground } from "../background.ts";
import { type Crash, faultSignalName } from "../crash.ts";
import { numbersIn, readFirstPage } from "./files.ts";
import { executableName, statOrZombieOf } from "./table.ts";

const INTERVAL = 10;
const SIGNAL_BITS = 0x7f;
// Beyond so many new pids, listing /proc is quicker than trying each.
const MAX_PIDS_TO_TRY = 500;

interface Member {
  /** Negative where the kernel has no pidfds. */
  readonly pidfd: number;
  readonly started: bigint;
  name: string;
}

/** Notes how each process of a tree ends. It misses one that comes and goes between two looks. */
export class CrashWatch implements Disposable {
  readonly #group: number;
  readonly #members = new Map<number, Member>();
  readonly #crashes: Crash[] = [];
  readonly #looking: Disposable;
  #newestPid: number;

  /** `root` is a child of this process, and was started in `group`. */
  constructor(root: number, group: number) {
    this.#group = group;
    this.#newestPid = root;
    this.#addIfMember(root, true);
    this.#looking = repeatInBackground(() => (this.#look(), INTERVAL));
  }

  crashes(): readonly Crash[] {
    this.#look();
    return this.#crashes;
  }

  #look(): void {
    for (const pid of this.#newPids()) this.#addIfMember(pid);
    for (const [pid, member] of this.#members) {
      const stat = statOrZombieOf(pid);
      const isThere = stat?.started === member.started;
      if (isThere && stat.waitStatus === undefined) {
        member.name = executableName(stat);
        continue;
      }
      const status = isThere ? stat.waitStatus : reapedStatus(member.pidfd);
      const signal = (status ?? 0) & SIGNAL_BITS;
      const cause = faultSignalName(signal);
      if (cause) {
        // It may have become another program since the last look.
        const isRenamed = isThere && !member.name.startsWith(stat.name);
        const { name } = isRenamed ? stat : member;
        this.#crashes.push({ pid, name, code: 128 + signal, cause });
      }
      this.#forget(pid);
    }
  }

  /** The last field of /proc/loadavg is the pid that was given out last. */
  #newPids(): number[] {
    const from = this.#newestPid;
    const to = Number(
      readFirstPage("/proc/loadavg")?.split(" ").at(-1) ?? from,
    );
    this.#newestPid = to;
    if (to < from || to - from > MAX_PIDS_TO_TRY) {
      const isNew = (pid: number): boolean =>
        to < from ? pid > from || pid <= to : pid > from && pid <= to;
      return numbersIn("/proc").filter(isNew);
    }
    return Array.from({ length: to - from }, (_, index) => from + index + 1);
  }

  #addIfMember(pid: number, isRoot = false): void {
    const stat = statOrZombieOf(pid);
    if (!stat || stat.isThread || this.#members.has(pid)) return;
    const isMember = isRoot || stat.group === this.#group ||
      this.#members.has(stat.creatorPid) || this.#members.has(stat.group);
    if (!isMember) return;
    const pidfd = pidfdCalls.syscall(SYS_pidfd_open, pid, 0);
    this.#members.set(pid, { pidfd, started: stat.started, name: stat.name });
  }

  #forget(pid: number): void {
    const { pidfd } = this.#members.get(pid)!;
    if (pidfd >= 0) libc.close(pidfd);
    this.#members.delete(pid);
  }

  [Symbol.dispose](): void {
    this.#looking[Symbol.dispose]();
    for (const pid of this.#members.keys()) this.#forget(pid);
  }
}

function reapedStatus(pidfd: number): number | undefined {
  const info = pidfd_info.create({ mask: PIDFD_INFO_EXIT });
  const isKnown = pidfdCalls.ioctl(pidfd, PIDFD_GET_INFO, info.bytes) === 0 &&
    (info.mask & PIDFD_INFO_EXIT) !== 0n;
  return isKnown ? info.exit_code : undefined;
}
