import { now } from "../../base/clock.ts";
import { untracked } from "../../base/tracker.ts";
import { win32Codes } from "../../ffi/codes.ts";
import type { OwnedHandle } from "../../ffi/handle.ts";
import {
  JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION,
  JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE,
  JOBOBJECT_BASIC_PROCESS_ID_LIST,
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION,
  JobObjectBasicProcessIdList,
  JobObjectExtendedLimitInformation,
  kernel32,
  KernelHandle,
  STD_ERROR_HANDLE,
  STD_INPUT_HANDLE,
  STD_OUTPUT_HANDLE,
} from "../../win32/kernel32.ts";
import { user32 } from "../../win32/user32.ts";
import type { Job, LaunchPlan } from "../backend.ts";
import type { CrashWatch } from "./crash_watch.ts";
import { queryGrowing } from "./query.ts";
import { spawn } from "./spawn.ts";
import { inputPipe, nullDevice, outputPipe, ownStream } from "./stdio.ts";
import { exitCodeOf, hasExited, openProcess } from "./table.ts";
import { isWine, terminateIfStarted } from "./wine.ts";

const KILLED_EXIT_CODE = 1;
// How long members are terminated one by one under Wine, before the whole job is.
const WINE_KILL_TIMEOUT = 2000;

/** Starts the program in a job object, which Windows empties when its one handle closes. */
export function startJob(plan: LaunchPlan, watch?: CrashWatch): Job {
  // Wine starts its desktop as a child of the first process to need it. Inside
  // the job it would never exit, and ending it would end everyone's windows.
  user32.GetDesktopWindow();

  using ours = new DisposableStack();
  using theirs = new DisposableStack();
  const job = ours.use(
    KernelHandle.own(kernel32.CreateJobObjectW(null, null), "job"),
  );
  setLimits(job);
  ours.use(watch)?.attachTo(job);

  const pipes = plan.capture
    ? { stdout: outputPipe(ours, theirs), stderr: outputPipe(ours, theirs) }
    : undefined;
  const input = plan.pipeInput ? inputPipe(ours, theirs) : undefined;
  const { pid, process } = spawn(plan, job, [
    input?.end ??
      theirs.use(pipes ? nullDevice() : ownStream(STD_INPUT_HANDLE)).value,
    pipes?.stdout.end ?? theirs.use(ownStream(STD_OUTPUT_HANDLE)).value,
    pipes?.stderr.end ?? theirs.use(ownStream(STD_ERROR_HANDLE)).value,
  ]);
  ours.use(process);

  // A dying process can leave the job's list before it has released its files
  // and locks. Its handle tells when it has.
  const watched = new Map([[pid, process]]);
  const resources = ours.move();
  let firstKill: number | undefined;
  return {
    pid,
    pipes: pipes && { stdout: pipes.stdout.read, stderr: pipes.stderr.read },
    input,
    exitCode: () => exitCodeOf(process),
    crashes: async () => await watch?.crashes() ?? [],
    members(): number[] {
      const members = new Set(listMembers(job));
      for (const [pid, handle] of watched) {
        if (hasExited(handle)) members.delete(pid);
        else members.add(pid);
      }
      return [...members];
    },
    kill(): void {
      const pids = listMembers(job).filter((pid) => !watched.has(pid));
      for (const [pid, handle] of untracked(() => openMembers(job, pids))) {
        watched.set(pid, resources.use(handle));
      }
      firstKill ??= now();
      if (isWine() && now() - firstKill < WINE_KILL_TIMEOUT) {
        for (const pid of watched.keys()) {
          terminateIfStarted(pid, KILLED_EXIT_CODE);
        }
      } else kernel32.TerminateJobObject(job.value, KILLED_EXIT_CODE);
    },
    [Symbol.dispose]: () => resources.dispose(),
  };
}

function setLimits(job: OwnedHandle): void {
  // A crash then ends the program, instead of waiting in an error report dialog.
  const LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE |
    JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
  const { bytes } = JOBOBJECT_EXTENDED_LIMIT_INFORMATION.create({
    BasicLimitInformation: { LimitFlags },
  });
  kernel32.SetInformationJobObject(
    job.value,
    JobObjectExtendedLimitInformation,
    bytes,
    bytes.length,
  );
}

function listMembers(job: OwnedHandle): number[] {
  const list = queryGrowing(
    128,
    win32Codes.ERROR_MORE_DATA,
    (buffer) =>
      kernel32.QueryInformationJobObject(
        job.value,
        JobObjectBasicProcessIdList,
        buffer,
        buffer.length,
        null,
      ),
  );
  const pids = new BigUint64Array(
    list.buffer,
    JOBOBJECT_BASIC_PROCESS_ID_LIST.offsets.ProcessIdList,
    JOBOBJECT_BASIC_PROCESS_ID_LIST.at(list).NumberOfProcessIdsInList,
  );
  return Array.from(pids, Number);
}

function openMembers(
  job: OwnedHandle,
  pids: number[],
): [number, OwnedHandle][] {
  const opened = pids.map((pid) => [pid, openProcess(pid)] as const);
  // A member may have exited meanwhile, and its pid have been reused.
  const members = new Set(listMembers(job));
  return opened.flatMap(([pid, handle]) => {
    if (handle && members.has(pid)) return [[pid, handle]];
    handle?.[Symbol.dispose]();
    return [];
  });
}
