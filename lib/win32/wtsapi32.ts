import { wideText } from "../ffi/array.ts";
import { defineLibrary } from "../ffi/library.ts";
import { defineStruct, defineUnion } from "../ffi/struct.ts";
import {
  BOOL,
  DWORD,
  HANDLE,
  INT,
  LONG,
  LPDWORD,
  LPVOID,
  ULONG,
} from "./types.ts";

// deno-fmt-ignore
export const wtsapi32 = defineLibrary("wtsapi32.dll", {
  WTSFreeMemory: { parameters: [LPVOID], result: "void" },
  WTSQuerySessionInformationW: { parameters: [HANDLE, DWORD, INT, "buffer", LPDWORD], result: BOOL },
});

export const WTSINFOEX_LEVEL1_W = defineStruct("WTSINFOEX_LEVEL1_W", {
  SessionId: ULONG,
  SessionState: INT,
  SessionFlags: LONG,
  WinStationName: wideText(33),
  UserName: wideText(21),
  DomainName: wideText(18),
  LogonTime: "i64",
  ConnectTime: "i64",
  DisconnectTime: "i64",
  LastInputTime: "i64",
  CurrentTime: "i64",
  IncomingBytes: DWORD,
  OutgoingBytes: DWORD,
  IncomingFrames: DWORD,
  OutgoingFrames: DWORD,
  IncomingCompressedBytes: DWORD,
  OutgoingCompressedBytes: DWORD,
});

export const WTSINFOEX_LEVEL_W = defineUnion("WTSINFOEX_LEVEL_W", {
  WTSInfoExLevel1: WTSINFOEX_LEVEL1_W,
});

export const WTSINFOEXW = defineStruct("WTSINFOEXW", {
  Level: DWORD,
  Data: WTSINFOEX_LEVEL_W,
});

export const WTS_CURRENT_SESSION = 0xffffffff;
export const WTS_SESSIONSTATE_LOCK = 0;
export const WTSDisconnected = 4;
export const WTSSessionInfoEx = 25;
