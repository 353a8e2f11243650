// The date and time picker, and the month calendar.
import { defineStruct } from "../ffi/struct.ts";
import { INT, UINT, WORD } from "./types.ts";
import { POINT, RECT } from "./user32.ts";

export const SYSTEMTIME = defineStruct("SYSTEMTIME", {
  wYear: WORD,
  wMonth: WORD,
  wDayOfWeek: WORD,
  wDay: WORD,
  wHour: WORD,
  wMinute: WORD,
  wSecond: WORD,
  wMilliseconds: WORD,
});

export const MCHITTESTINFO = defineStruct("MCHITTESTINFO", {
  cbSize: UINT,
  pt: POINT,
  uHit: UINT,
  st: SYSTEMTIME,
  rc: RECT,
  iOffset: INT,
  iRow: INT,
  iCol: INT,
});

export const DTM_GETRANGE = 0x1003;
export const DTM_GETSYSTEMTIME = 0x1001;
export const DTM_SETSYSTEMTIME = 0x1002;
export const DTS_SHOWNONE = 0x2;
export const GDT_NONE = 1;
export const GDT_VALID = 0;
export const GDTR_MAX = 0x2;
export const GDTR_MIN = 0x1;
export const MCHT_CALENDARDATE = 0x20001;
export const MCM_GETCURSEL = 0x1001;
export const MCM_GETRANGE = 0x1011;
export const MCM_GETSELRANGE = 0x1005;
export const MCM_HITTEST = 0x100e;
export const MCM_SETCURSEL = 0x1002;
export const MCM_SETSELRANGE = 0x1006;
export const MCS_MULTISELECT = 0x2;
