// What user32's SendInput takes.

import { defineStruct, unionOf } from "../ffi/struct.ts";
import { DWORD, LONG, ULONG_PTR, WORD } from "./types.ts";

export const MOUSEINPUT = defineStruct("MOUSEINPUT", {
  dx: LONG,
  dy: LONG,
  mouseData: DWORD,
  dwFlags: DWORD,
  time: DWORD,
  dwExtraInfo: ULONG_PTR,
});

export const KEYBDINPUT = defineStruct("KEYBDINPUT", {
  wVk: WORD,
  wScan: WORD,
  dwFlags: DWORD,
  time: DWORD,
  dwExtraInfo: ULONG_PTR,
});

export const INPUT = defineStruct("INPUT", {
  type: DWORD,
  event: unionOf({ mi: MOUSEINPUT, ki: KEYBDINPUT }),
});

export const INPUT_KEYBOARD = 1;
export const INPUT_MOUSE = 0;
export const KEYEVENTF_EXTENDEDKEY = 0x1;
export const KEYEVENTF_KEYUP = 0x2;
export const KEYEVENTF_UNICODE = 0x4;
export const MAPVK_VK_TO_VSC = 0;
export const MAPVK_VSC_TO_VK = 1;
export const MOUSEEVENTF_ABSOLUTE = 0x8000;
export const MOUSEEVENTF_HWHEEL = 0x1000;
export const MOUSEEVENTF_LEFTDOWN = 0x2;
export const MOUSEEVENTF_LEFTUP = 0x4;
export const MOUSEEVENTF_MIDDLEDOWN = 0x20;
export const MOUSEEVENTF_MIDDLEUP = 0x40;
export const MOUSEEVENTF_MOVE = 0x1;
export const MOUSEEVENTF_RIGHTDOWN = 0x8;
export const MOUSEEVENTF_RIGHTUP = 0x10;
export const MOUSEEVENTF_VIRTUALDESK = 0x4000;
export const MOUSEEVENTF_WHEEL = 0x800;
export const VK_ADD = 0x6b;
export const VK_APPS = 0x5d;
export const VK_BACK = 0x8;
export const VK_BROWSER_BACK = 0xa6;
export const VK_BROWSER_FORWARD = 0xa7;
export const VK_BROWSER_REFRESH = 0xa8;
export const VK_CAPITAL = 0x14;
export const VK_CONTROL = 0x11;
export const VK_DECIMAL = 0x6e;
export const VK_DELETE = 0x2e;
export const VK_DIVIDE = 0x6f;
export const VK_DOWN = 0x28;
export const VK_END = 0x23;
export const VK_ESCAPE = 0x1b;
export const VK_F1 = 0x70;
export const VK_HOME = 0x24;
export const VK_INSERT = 0x2d;
export const VK_LBUTTON = 0x1;
export const VK_LEFT = 0x25;
export const VK_LWIN = 0x5b;
export const VK_MBUTTON = 0x4;
export const VK_MEDIA_NEXT_TRACK = 0xb0;
export const VK_MEDIA_PLAY_PAUSE = 0xb3;
export const VK_MEDIA_PREV_TRACK = 0xb1;
export const VK_MEDIA_STOP = 0xb2;
export const VK_MENU = 0x12;
export const VK_MULTIPLY = 0x6a;
export const VK_NEXT = 0x22;
export const VK_NUMLOCK = 0x90;
export const VK_NUMPAD0 = 0x60;
export const VK_PACKET = 0xe7;
export const VK_PAUSE = 0x13;
export const VK_PRIOR = 0x21;
export const VK_RBUTTON = 0x2;
export const VK_RCONTROL = 0xa3;
export const VK_RETURN = 0xd;
export const VK_RIGHT = 0x27;
export const VK_RMENU = 0xa5;
export const VK_RSHIFT = 0xa1;
export const VK_RWIN = 0x5c;
export const VK_SCROLL = 0x91;
export const VK_SHIFT = 0x10;
export const VK_SNAPSHOT = 0x2c;
export const VK_SPACE = 0x20;
export const VK_SUBTRACT = 0x6d;
export const VK_TAB = 0x9;
export const VK_UP = 0x26;
export const VK_VOLUME_DOWN = 0xae;
export const VK_VOLUME_MUTE = 0xad;
export const VK_VOLUME_UP = 0xaf;
export const WHEEL_DELTA = 120;
