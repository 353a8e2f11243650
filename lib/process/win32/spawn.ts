import { lastError } from "../../ffi/call.ts";
import { win32Codes } from "../../ffi/codes.ts";
import { Win32Error } from "../../ffi/errors.ts";
import type { OwnedHandle } from "../../ffi/handle.ts";
import { pathOf } from "../../ffi/loader.ts";
import { toWide } from "../../ffi/wide.ts";
import {
  CREATE_NO_WINDOW,
  CREATE_SUSPENDED,
  CREATE_UNICODE_ENVIRONMENT,
  EXTENDED_STARTUPINFO_PRESENT,
  kernel32,
  KernelHandle,
  PROC_THREAD_ATTRIBUTE_HANDLE_LIST,
  PROC_THREAD_ATTRIBUTE_JOB_LIST,
  PROCESS_INFORMATION,
  SEM_FAILCRITICALERRORS,
  SEM_NOOPENFILEERRORBOX,
  STARTF_USESTDHANDLES,
  STARTUPINFOEXW,
} from "../../win32/kernel32.ts";
import type { LaunchPlan } from "../backend.ts";
import { batchLine, isBatchFile, programLine } from "./command_line.ts";
import { environmentBlock } from "./environment.ts";

type Streams = readonly [stdin: bigint, stdout: bigint, stderr: bigint];
type Attribute = [attribute: bigint, handles: BigUint64Array];

interface Spawned {
  pid: number;
  process: OwnedHandle;
}

/**
 * Creates the process inside `job`, so that there is no moment in which our
 * death orphans it. It inherits `streams` alone, whatever other threads have
 * made inheritable for their own children.
 */
export function spawn(
  plan: LaunchPlan,
  job: OwnedHandle,
  streams: Streams,
): Spawned {
  // A missing DLL or a bad executable would otherwise wait in a system dialog.
  // The program inherits the mode of the process, which is not put back because
  // another thread may be launching too.
  kernel32.SetErrorMode(
    kernel32.GetErrorMode() | SEM_FAILCRITICALERRORS | SEM_NOOPENFILEERRORBOX,
  );
  try {
    const { thread, ...spawned } = createProcess(plan, streams, 0, [
      [PROC_THREAD_ATTRIBUTE_JOB_LIST, BigUint64Array.of(job.value)],
    ]);
    thread[Symbol.dispose]();
    return spawned;
  } catch (error) {
    const denied = error instanceof Win32Error &&
      error.code === win32Codes.ERROR_ACCESS_DENIED;
    if (!denied) throw error;
    return spawnThenAssign(plan, job, streams);
  }
}

/**
 * For a packaged program that already runs. Windows puts each copy into the
 * package's own job, and ours can only be nested in that one afterwards.
 */
export function spawnThenAssign(
  plan: LaunchPlan,
  job: OwnedHandle,
  streams: Streams,
): Spawned {
  const { pid, ...handles } = createProcess(plan, streams, CREATE_SUSPENDED);
  using thread = handles.thread;
  try {
    kernel32.AssignProcessToJobObject(job.value, handles.process.value);
    kernel32.ResumeThread(thread.value);
    return { pid, process: handles.process };
  } catch (error) {
    using process = handles.process;
    kernel32.TerminateProcess(process.value, 1);
    throw error;
  }
}

function createProcess(
  plan: LaunchPlan,
  streams: Streams,
  extraFlags: number,
  extraAttributes: Attribute[] = [],
): Spawned & { thread: OwnedHandle } {
  const shell = isBatchFile(plan.path) ? pathOf("cmd.exe") : undefined;
  const line = shell ? batchLine(plan, shell) : programLine(plan);
  using attributes = attributeList([
    ...extraAttributes,
    [PROC_THREAD_ATTRIBUTE_HANDLE_LIST, BigUint64Array.from(streams)],
  ]);
  const startup = STARTUPINFOEXW.create({
    StartupInfo: {
      cb: STARTUPINFOEXW.size,
      dwFlags: STARTF_USESTDHANDLES,
      hStdInput: streams[0],
      hStdOutput: streams[1],
      hStdError: streams[2],
    },
    lpAttributeList: attributes.bytes,
  });
  // A console window that nobody reads would only take the foreground.
  const flags = EXTENDED_STARTUPINFO_PRESENT | CREATE_UNICODE_ENVIRONMENT |
    (plan.capture ? CREATE_NO_WINDOW : 0) | extraFlags;
  const created = PROCESS_INFORMATION.create();
  kernel32.CreateProcessW(
    toWide(shell ?? plan.path),
    toWide(line),
    null,
    null,
    1,
    flags,
    environmentBlock(plan.environment),
    toWide(plan.cwd),
    startup.bytes,
    created.bytes,
  );
  return {
    pid: created.dwProcessId,
    process: KernelHandle.own(created.hProcess, "process"),
    thread: KernelHandle.own(created.hThread, "thread"),
  };
}

function attributeList(
  attributes: Attribute[],
): Disposable & { bytes: Uint8Array } {
  const size = new BigUint64Array(1);
  kernel32.InitializeProcThreadAttributeList(null, attributes.length, 0, size);
  const bytes = new Uint8Array(new ArrayBuffer(Number(size[0])));
  if (
    !kernel32.InitializeProcThreadAttributeList(
      bytes,
      attributes.length,
      0,
      size,
    )
  ) {
    throw new Win32Error("InitializeProcThreadAttributeList", lastError());
  }
  // The list holds addresses, so the values are pinned and kept until it is deleted.
  const values = attributes.map(([attribute, handles]) => {
    const value = new Uint8Array(handles.buffer);
    kernel32.UpdateProcThreadAttribute(
      bytes,
      0,
      attribute,
      value,
      BigInt(value.length),
      null,
      null,
    );
    return value;
  });
  return {
    bytes,
    [Symbol.dispose](): void {
      kernel32.DeleteProcThreadAttributeList(bytes);
      values.length = 0;
    },
  };
}
