import { checkErrno } from "../../linux/calls.ts";
import {
  CLD_EXITED,
  libc,
  P_PID,
  siginfo_t,
  SIGKILL,
  SIGTSTP,
  WEXITED,
  WNOHANG,
  WNOWAIT,
} from "../../linux/libc.ts";
import type { Job, LaunchPlan } from "../backend.ts";
import { CrashWatch } from "./crash_watch.ts";
import { startWatchdog } from "./watchdog.ts";
import { spawn } from "./spawn.ts";
import { inputPipe, nullDevice, outputPipe } from "./stdio.ts";
import { allStats, type Stat } from "./table.ts";
import { giveTerminalTo } from "./terminal.ts";

/** Starts the program in the process group of a new watchdog. */
export function startJob(plan: LaunchPlan): Job {
  const { action } = plan;
  using ours = new DisposableStack();
  using theirs = new DisposableStack();
  const watchdog = ours.use(startWatchdog(action));
  const pipes = plan.capture
    ? {
      stdout: outputPipe(action, ours, theirs),
      stderr: outputPipe(action, ours, theirs),
    }
    : undefined;
  const input = plan.pipeInput ? inputPipe(action, ours, theirs) : undefined;
  const terminal = pipes ? undefined : ours.use(giveTerminalTo(watchdog.pid));
  const pid = spawn({
    ...plan,
    streams: [
      input?.end ?? (pipes ? theirs.use(nullDevice(action)).value : 0),
      pipes?.stdout.end ?? 1,
      pipes?.stderr.end ?? 2,
    ],
    group: watchdog.pid,
    // After a Ctrl-Z, no shell would know to take the terminal back.
    blockedSignals: terminal ? [SIGTSTP] : [],
  });
  watchdog.watch(pid);
  // The watchdog and the program are reaped only on disposal. Until then their
  // pids cannot be reused, so no unrelated process is taken for a member.
  ours.defer(() => void libc.waitpid(pid, null, WNOHANG));
  const watch = plan.watchCrashes
    ? ours.use(new CrashWatch(pid, watchdog.pid))
    : undefined;

  // A killed process is reparented as soon as its parent is gone.
  let dying: Stat[] = [];
  function members(): Stat[] {
    const stats = allStats();
    const stillDying = stats.filter((stat) =>
      dying.some(({ pid, started }) =>
        pid === stat.pid && started === stat.started
      )
    );
    const roots = [watchdog.pid, pid, ...stillDying.map(({ pid }) => pid)];
    return treeOf(roots, stats).filter(({ pid }) => pid !== watchdog.pid);
  }

  const resources = ours.move();
  return {
    pid,
    pipes: pipes && { stdout: pipes.stdout.read, stderr: pipes.stderr.read },
    input,
    exitCode(): number | undefined {
      const code = exitCodeOf(pid);
      if (code !== undefined) terminal?.[Symbol.dispose]();
      return code;
    },
    members: () => members().map(({ pid }) => pid),
    crashes: () => Promise.resolve(watch?.crashes() ?? []),
    kill(): void {
      dying = members();
      // A group is signalled at once, so none of it can fork in between.
      for (
        const id of new Set([watchdog.pid, pid, ...dying.map(({ pid }) => pid)])
      ) {
        libc.kill(-id, SIGKILL);
        libc.kill(id, SIGKILL);
      }
    },
    [Symbol.dispose]: () => resources.dispose(),
  };
}

/** The `roots`, and every process whose parent or group leader is in the tree. */
export function treeOf(
  roots: readonly number[],
  stats: readonly Stat[],
): Stat[] {
  const tree = new Set(roots);
  for (let size = 0; size < tree.size;) {
    size = tree.size;
    for (const { pid, creatorPid, group } of stats) {
      if (tree.has(creatorPid) || tree.has(group)) tree.add(pid);
    }
  }
  return stats.filter(({ pid }) => tree.has(pid));
}

function exitCodeOf(pid: number): number | undefined {
  const info = siginfo_t.create();
  checkErrno(
    `read the exit code of process ${pid}`,
    () => libc.waitid(P_PID, pid, info.bytes, WEXITED | WNOHANG | WNOWAIT),
  );
  if (info.si_pid === 0) return undefined;
  // Death by a signal is reported as shells report it.
  return info.si_code === CLD_EXITED ? info.si_status : 128 + info.si_status;
}
