// Microsoft Active Accessibility (MSAA).
import { defineInterface } from "../ffi/interface.ts";
import { defineLibrary } from "../ffi/library.ts";
import { IDispatch } from "./oaidl.ts";
import { HRESULT, LONG, LRESULT, WPARAM } from "./types.ts";

const VARIANT_BY_VALUE = { struct: ["u64", "u64", "u64"] } as const;

// deno-fmt-ignore
export const oleacc = defineLibrary("oleacc.dll", {
  AccessibleChildren: { parameters: ["pointer", LONG, LONG, "buffer", "buffer"], result: HRESULT },
  ObjectFromLresult: { parameters: [LRESULT, "buffer", WPARAM, "buffer"], result: HRESULT },
  WindowFromAccessibleObject: { parameters: ["pointer", "buffer"], result: HRESULT },
});

// deno-fmt-ignore
export const IAccessible = defineInterface("IAccessible", "618736e0-3c3d-11cf-810c-00aa00389b71", {
  ...IDispatch.methods,
  get_accParent: { parameters: ["buffer"], result: HRESULT },
  get_accChildCount: { parameters: ["buffer"], result: HRESULT },
  get_accChild: { parameters: [VARIANT_BY_VALUE, "buffer"], result: HRESULT },
  get_accName: { parameters: [VARIANT_BY_VALUE, "buffer"], result: HRESULT },
  get_accValue: { parameters: [VARIANT_BY_VALUE, "buffer"], result: HRESULT },
  get_accDescription: { parameters: [VARIANT_BY_VALUE, "buffer"], result: HRESULT },
  get_accRole: { parameters: [VARIANT_BY_VALUE, "buffer"], result: HRESULT },
  get_accState: { parameters: [VARIANT_BY_VALUE, "buffer"], result: HRESULT },
  get_accHelp: { parameters: [VARIANT_BY_VALUE, "buffer"], result: HRESULT },
  get_accHelpTopic: { parameters: ["buffer", VARIANT_BY_VALUE, "buffer"], result: HRESULT },
  get_accKeyboardShortcut: { parameters: [VARIANT_BY_VALUE, "buffer"], result: HRESULT },
  get_accFocus: { parameters: ["buffer"], result: HRESULT },
  get_accSelection: { parameters: ["buffer"], result: HRESULT },
  get_accDefaultAction: { parameters: [VARIANT_BY_VALUE, "buffer"], result: HRESULT },
  accSelect: { parameters: [LONG, VARIANT_BY_VALUE], result: HRESULT },
  accLocation: { parameters: ["buffer", "buffer", "buffer", "buffer", VARIANT_BY_VALUE], result: HRESULT },
  accNavigate: { parameters: [LONG, VARIANT_BY_VALUE, "buffer"], result: HRESULT },
  accHitTest: { parameters: [LONG, LONG, "buffer"], result: HRESULT },
  accDoDefaultAction: { parameters: [VARIANT_BY_VALUE], result: HRESULT },
  put_accName: { parameters: [VARIANT_BY_VALUE, "pointer"], result: HRESULT },
  put_accValue: { parameters: [VARIANT_BY_VALUE, "pointer"], result: HRESULT },
});

export const CHILDID_SELF = 0;
export const OBJID_CLIENT = -4;
export const SELFLAG_TAKEFOCUS = 0x1;
export const SELFLAG_TAKESELECTION = 0x2;
export const WM_GETOBJECT = 0x3d;

export const ROLE_SYSTEM_BUTTONDROPDOWN = 0x38;
export const ROLE_SYSTEM_BUTTONDROPDOWNGRID = 0x3a;
export const ROLE_SYSTEM_BUTTONMENU = 0x39;
export const ROLE_SYSTEM_CARET = 0x7;
export const ROLE_SYSTEM_CELL = 0x1d;
export const ROLE_SYSTEM_CHECKBUTTON = 0x2c;
export const ROLE_SYSTEM_CLIENT = 0xa;
export const ROLE_SYSTEM_COLUMNHEADER = 0x19;
export const ROLE_SYSTEM_COMBOBOX = 0x2e;
export const ROLE_SYSTEM_CURSOR = 0x6;
export const ROLE_SYSTEM_DIAL = 0x31;
export const ROLE_SYSTEM_DIALOG = 0x12;
export const ROLE_SYSTEM_DOCUMENT = 0xf;
export const ROLE_SYSTEM_DROPLIST = 0x2f;
export const ROLE_SYSTEM_GRIP = 0x4;
export const ROLE_SYSTEM_GROUPING = 0x14;
export const ROLE_SYSTEM_HOTKEYFIELD = 0x32;
export const ROLE_SYSTEM_IPADDRESS = 0x3f;
export const ROLE_SYSTEM_LINK = 0x1e;
export const ROLE_SYSTEM_LIST = 0x21;
export const ROLE_SYSTEM_LISTITEM = 0x22;
export const ROLE_SYSTEM_MENUBAR = 0x2;
export const ROLE_SYSTEM_MENUITEM = 0xc;
export const ROLE_SYSTEM_MENUPOPUP = 0xb;
export const ROLE_SYSTEM_OUTLINE = 0x23;
export const ROLE_SYSTEM_OUTLINEBUTTON = 0x40;
export const ROLE_SYSTEM_OUTLINEITEM = 0x24;
export const ROLE_SYSTEM_PAGETAB = 0x25;
export const ROLE_SYSTEM_PAGETABLIST = 0x3c;
export const ROLE_SYSTEM_PROGRESSBAR = 0x30;
export const ROLE_SYSTEM_PUSHBUTTON = 0x2b;
export const ROLE_SYSTEM_RADIOBUTTON = 0x2d;
export const ROLE_SYSTEM_ROW = 0x1c;
export const ROLE_SYSTEM_ROWHEADER = 0x1a;
export const ROLE_SYSTEM_SCROLLBAR = 0x3;
export const ROLE_SYSTEM_SEPARATOR = 0x15;
export const ROLE_SYSTEM_SLIDER = 0x33;
export const ROLE_SYSTEM_SPINBUTTON = 0x34;
export const ROLE_SYSTEM_SPLITBUTTON = 0x3e;
export const ROLE_SYSTEM_STATICTEXT = 0x29;
export const ROLE_SYSTEM_STATUSBAR = 0x17;
export const ROLE_SYSTEM_TABLE = 0x18;
export const ROLE_SYSTEM_TEXT = 0x2a;
export const ROLE_SYSTEM_TITLEBAR = 0x1;
export const ROLE_SYSTEM_TOOLBAR = 0x16;
export const ROLE_SYSTEM_WINDOW = 0x9;

export const STATE_SYSTEM_CHECKED = 0x10;
export const STATE_SYSTEM_COLLAPSED = 0x400;
export const STATE_SYSTEM_EXPANDED = 0x200;
export const STATE_SYSTEM_FOCUSABLE = 0x100000;
export const STATE_SYSTEM_FOCUSED = 0x4;
export const STATE_SYSTEM_HASPOPUP = 0x40000000;
export const STATE_SYSTEM_INVISIBLE = 0x8000;
export const STATE_SYSTEM_MIXED = 0x20;
export const STATE_SYSTEM_OFFSCREEN = 0x10000;
export const STATE_SYSTEM_PRESSED = 0x8;
export const STATE_SYSTEM_PROTECTED = 0x20000000;
export const STATE_SYSTEM_READONLY = 0x40;
export const STATE_SYSTEM_SELECTABLE = 0x200000;
export const STATE_SYSTEM_SELECTED = 0x2;
export const STATE_SYSTEM_UNAVAILABLE = 0x1;
