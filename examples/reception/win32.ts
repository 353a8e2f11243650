// The little of Win32 that a form needs, by the names in the C headers.
import {
  defineCallback,
  defineLibrary,
  defineStruct,
} from "@winrig/winrig/ffi";

export const WS_CAPTION = 0x00c0_0000;
export const WS_SYSMENU = 0x0008_0000;
export const WS_CHILD = 0x4000_0000;
export const WS_VISIBLE = 0x1000_0000;
export const WS_BORDER = 0x0080_0000;
export const WS_VSCROLL = 0x0020_0000;
export const WS_TABSTOP = 0x0001_0000;
export const BS_DEFPUSHBUTTON = 0x1;
export const BS_AUTOCHECKBOX = 0x3;
export const CBS_DROPDOWNLIST = 0x3;
export const ES_AUTOHSCROLL = 0x80;

export const WM_DESTROY = 0x0002;
export const WM_SETFONT = 0x0030;
export const WM_COMMAND = 0x0111;
export const BM_GETCHECK = 0x00f0;
export const CB_ADDSTRING = 0x0143;
export const CB_SETCURSEL = 0x014e;
export const LB_ADDSTRING = 0x0180;

export const COLOR_BTNFACE = 15n;
export const DEFAULT_GUI_FONT = 17;
export const IDC_ARROW = 32512n;
export const IDOK = 1n;
export const SW_SHOW = 5;

export const WNDPROC = defineCallback("WNDPROC", {
  parameters: ["usize", "u32", "usize", "i64"],
  result: "i64",
  onError: 0n,
});

export const WNDCLASSW = defineStruct("WNDCLASSW", {
  style: "u32",
  lpfnWndProc: "pointer",
  cbClsExtra: "i32",
  cbWndExtra: "i32",
  hInstance: "usize",
  hIcon: "usize",
  hCursor: "usize",
  hbrBackground: "usize",
  lpszMenuName: "pointer",
  lpszClassName: "pointer",
});

export const MSG = defineStruct("MSG", {
  hwnd: "usize",
  message: "u32",
  wParam: "usize",
  lParam: "i64",
  time: "u32",
  x: "i32",
  y: "i32",
});

// deno-fmt-ignore
export const user32 = defineLibrary("user32.dll", {
  CreateWindowExW: {
    parameters: ["u32", "buffer", "buffer", "u32", "i32", "i32", "i32", "i32", "usize", "usize", "usize", "pointer"],
    result: "usize",
    fails: "zero",
  },
  DefWindowProcW: { parameters: ["usize", "u32", "usize", "i64"], result: "i64" },
  DestroyWindow: { parameters: ["usize"], result: "i32" },
  DispatchMessageW: { parameters: ["buffer"], result: "i64" },
  EnableWindow: { parameters: ["usize", "i32"], result: "i32" },
  GetMessageW: { parameters: ["buffer", "usize", "u32", "u32"], result: "i32", fails: "minusOne" },
  GetWindowTextLengthW: { parameters: ["usize"], result: "i32" },
  GetWindowTextW: { parameters: ["usize", "buffer", "i32"], result: "i32" },
  IsDialogMessageW: { parameters: ["usize", "buffer"], result: "i32" },
  LoadCursorW: { parameters: ["usize", "usize"], result: "usize", fails: "zero" },
  PostQuitMessage: { parameters: ["i32"], result: "void" },
  RegisterClassW: { parameters: ["buffer"], result: "u16", fails: "zero" },
  SendMessageW: { parameters: ["usize", "u32", "usize", "buffer"], result: "i64" },
  SetFocus: { parameters: ["usize"], result: "usize" },
  SetWindowTextW: { parameters: ["usize", "buffer"], result: "i32", fails: "zero" },
  ShowWindow: { parameters: ["usize", "i32"], result: "i32" },
  TranslateMessage: { parameters: ["buffer"], result: "i32" },
});

export const gdi32 = defineLibrary("gdi32.dll", {
  GetStockObject: { parameters: ["i32"], result: "usize" },
});

const shell32 = defineLibrary("shell32.dll", {
  IsUserAnAdmin: { parameters: [], result: "i32" },
});

export function isElevated(): boolean {
  return shell32.IsUserAnAdmin() !== 0;
}
