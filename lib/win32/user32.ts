import { defineLibrary } from "../ffi/library.ts";
import { defineStruct } from "../ffi/struct.ts";
import {
  BOOL,
  DWORD,
  HANDLE,
  HWND,
  INT,
  LONG,
  LPARAM,
  LPDWORD,
  LRESULT,
  UINT,
  WPARAM,
} from "./types.ts";

// deno-fmt-ignore
export const user32 = defineLibrary("user32.dll", {
  CloseDesktop: { parameters: [HANDLE], result: BOOL, fails: "zero" },
  DispatchMessageW: { parameters: ["buffer"], result: LRESULT },
  GetProcessWindowStation: { parameters: [], result: HANDLE, fails: "zero" },
  GetSystemMetrics: { parameters: [INT], result: INT },
  GetThreadDesktop: { parameters: [DWORD], result: HANDLE, fails: "zero" },
  GetUserObjectInformationW: { parameters: [HANDLE, INT, "buffer", DWORD, LPDWORD], result: BOOL, fails: "zero" },
  MsgWaitForMultipleObjectsEx: { parameters: [DWORD, "buffer", DWORD, DWORD, DWORD], result: DWORD, fails: "minusOne" },
  OpenInputDesktop: { parameters: [DWORD, BOOL, DWORD], result: HANDLE, fails: "zero" },
  PeekMessageW: { parameters: ["buffer", HWND, UINT, UINT, UINT], result: BOOL },
  TranslateMessage: { parameters: ["buffer"], result: BOOL },
});

export const POINT = defineStruct("POINT", { x: LONG, y: LONG });

export const MSG = defineStruct("MSG", {
  hwnd: HWND,
  message: UINT,
  wParam: WPARAM,
  lParam: LPARAM,
  time: DWORD,
  pt: POINT,
});

export const USEROBJECTFLAGS = defineStruct("USEROBJECTFLAGS", {
  fInherit: BOOL,
  fReserved: BOOL,
  dwFlags: DWORD,
});

export const DESKTOP_READOBJECTS = 0x1;
export const MWMO_INPUTAVAILABLE = 0x4;
export const PM_REMOVE = 0x1;
export const QS_ALLINPUT = 0x1cff;
export const SM_REMOTESESSION = 0x1000;
export const UOI_FLAGS = 1;
export const UOI_IO = 6;
export const UOI_NAME = 2;
export const WSF_VISIBLE = 0x1;
