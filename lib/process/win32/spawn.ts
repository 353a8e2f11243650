import { lastError } from "../../ffi/call.ts";
import { Win32Error } from "../../ffi/errors.ts";
import type { OwnedHandle } from "../../ffi/handle.ts";
import { pathOf } from "../../ffi/loader.ts";
import { toWide } from "../../ffi/wide.ts";
import {
  CREATE_NO_WINDOW,
  CREATE_UNICODE_ENVIRONMENT,
  EXTENDED_STARTUPINFO_PRESENT,
  kernel32,
  KernelHandle,
  PROC_THREAD_ATTRIBUTE_HANDLE_LIST,
  PROC_THREAD_ATTRIBUTE_JOB_LIST,
  PROCESS_INFORMATION,
  STARTF_USESTDHANDLES,
  STARTUPINFOEXW,
} from "../../win32/kernel32.ts";
import type { LaunchPlan } from "../backend.ts";
import { batchLine, isBatchFile, programLine } from "./command_line.ts";
import { environmentBlock } from "./environment.ts";

/**
 * Creates the process inside `job`. Adding it afterwards, even while suspended,
 * would leave a moment in which our death orphans it. It inherits `streams`
 * alone, whatever other threads have made inheritable for their own children.
 */
export function spawn(
  plan: LaunchPlan,
  job: OwnedHandle,
  streams: readonly [stdin: bigint, stdout: bigint, stderr: bigint],
): { pid: number; process: OwnedHandle } {
  const shell = isBatchFile(plan.path) ? pathOf("cmd.exe") : undefined;
  const line = shell ? batchLine(plan, shell) : programLine(plan);
  using attributes = attributeList([
    [PROC_THREAD_ATTRIBUTE_JOB_LIST, BigUint64Array.of(job.value)],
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
    (plan.capture ? CREATE_NO_WINDOW : 0);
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
  kernel32.CloseHandle(created.hThread);
  return {
    pid: created.dwProcessId,
    process: KernelHandle.own(created.hProcess, "process"),
  };
}

function attributeList(
  attributes: [attribute: bigint, handles: BigUint64Array][],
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
