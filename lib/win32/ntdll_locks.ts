import { defineLibrary } from "../ffi/library.ts";
import { defineStruct } from "../ffi/struct.ts";
import { BYTE, HANDLE, INT, LONG, NTSTATUS, ULONG } from "./types.ts";

// deno-fmt-ignore
export const ntdll = defineLibrary("ntdll.dll", {
  NtQueryMutant: { parameters: [HANDLE, INT, "buffer", ULONG, "buffer"], result: NTSTATUS, fails: "ntstatus" },
});

export const MUTANT_BASIC_INFORMATION = defineStruct(
  "MUTANT_BASIC_INFORMATION",
  { CurrentCount: LONG, OwnedByCaller: BYTE, AbandonedState: BYTE },
);

export const MutantBasicInformation = 0;
