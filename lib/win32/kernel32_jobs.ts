// What it takes to follow a job's processes.
import { defineLibrary } from "../ffi/library.ts";
import { defineStruct } from "../ffi/struct.ts";
import { BOOL, DWORD, HANDLE, LPDWORD, ULONG_PTR } from "./types.ts";

// deno-fmt-ignore
export const kernel32Jobs = defineLibrary("kernel32.dll", {
  CreateIoCompletionPort: { parameters: [HANDLE, HANDLE, ULONG_PTR, DWORD], result: HANDLE, fails: "zero" },
  GetQueuedCompletionStatus: { parameters: [HANDLE, LPDWORD, "buffer", "buffer", DWORD], result: BOOL },
  IsProcessInJob: { parameters: [HANDLE, HANDLE, "buffer"], result: BOOL },
  PostQueuedCompletionStatus: { parameters: [HANDLE, DWORD, ULONG_PTR, "buffer"], result: BOOL, fails: "zero" },
});

export const JOBOBJECT_ASSOCIATE_COMPLETION_PORT = defineStruct(
  "JOBOBJECT_ASSOCIATE_COMPLETION_PORT",
  { CompletionKey: ULONG_PTR, CompletionPort: HANDLE },
);

export const JOB_OBJECT_MSG_NEW_PROCESS = 6;
export const JobObjectAssociateCompletionPortInformation = 7;
