// Which kind of control a window is. Frameworks register the standard controls
// under names of their own, so a window with an unknown name is asked what it is.
import { pidOf } from "../../../desktop/win32/facts.ts";
import * as commctrl from "../../../win32/commctrl.ts";
import * as winuser from "../../../win32/user32_controls.ts";
import { Button } from "./kinds/button.ts";
import { ComboBox } from "./kinds/combo_box.ts";
import { DatePicker } from "./kinds/date_picker.ts";
import { Edit, TextBox } from "./kinds/edit.ts";
import { HotkeyField } from "./kinds/hotkey.ts";
import { IpAddressField } from "./kinds/ip_address.ts";
import { Label } from "./kinds/label.ts";
import { LinkLabel } from "./kinds/link.ts";
import { ListBox } from "./kinds/list_box.ts";
import { ListView } from "./kinds/list_view.ts";
import { MonthCalendar } from "./kinds/month_calendar.ts";
import { Pane } from "./kinds/pane.ts";
import { ProgressBar, Trackbar } from "./kinds/ranges.ts";
import { ScrollBar } from "./kinds/scroll_bar.ts";
import { StatusBar } from "./kinds/status_bar.ts";
import { TabList } from "./kinds/tabs.ts";
import { Toolbar } from "./kinds/toolbar.ts";
import { TreeView } from "./kinds/tree_view.ts";
import { UpDown } from "./kinds/up_down.ts";
import type { NativeWindow } from "./native_window.ts";
import type { Surroundings, WindowControl } from "./window_control.ts";

export type ControlKind = new (
  window: NativeWindow,
  surroundings: Surroundings,
) => WindowControl;

interface Signature {
  readonly kind: ControlKind;
  /** Its standard class, also as part of a name such as WinForms makes. */
  readonly className: string;
  /** What Windows answers to `OBJID_QUERYCLASSNAMEIDX`, less 65536. */
  readonly classIndex?: number;
  /** A message without pointers or effects, to which only this kind answers other than 0. */
  readonly probe?: number;
  /**
   * When the probe is safe to send. From `WM_USER` up, a number may mean
   * anything to another class, so there must be a sign of this one first.
   */
  readonly suggestedBy?: (dialogCode: number, className: string) => boolean;
}

const { DLGC_WANTARROWS, DLGC_WANTCHARS } = winuser;
const always = (): boolean => true;
const takesKeys = (code: number): boolean =>
  (code & DLGC_WANTARROWS) !== 0 && (code & DLGC_WANTCHARS) !== 0;
const named = (word: RegExp) => (_: number, name: string): boolean =>
  word.test(name);

// deno-fmt-ignore
const SIGNATURES: readonly Signature[] = [
  { kind: Button, className: "button", classIndex: 2, suggestedBy: (code) => (code & winuser.DLGC_BUTTON) !== 0 },
  { kind: Label, className: "static", classIndex: 3, suggestedBy: (code) => code === winuser.DLGC_STATIC },
  { kind: ComboBox, className: "combobox", classIndex: 5, probe: winuser.CB_GETITEMHEIGHT, suggestedBy: always },
  { kind: ComboBox, className: "comboboxex32" },
  { kind: ListBox, className: "listbox", classIndex: 0, probe: winuser.LB_GETITEMHEIGHT, suggestedBy: always },
  { kind: Edit, className: "edit", classIndex: 4, probe: winuser.EM_GETLINECOUNT, suggestedBy: always },
  { kind: Edit, className: "richedit", classIndex: 28 },
  { kind: ListView, className: "syslistview32", classIndex: 19, probe: commctrl.LVM_GETITEMSPACING, suggestedBy: takesKeys },
  { kind: TreeView, className: "systreeview32", classIndex: 25, probe: commctrl.TVM_GETITEMHEIGHT, suggestedBy: takesKeys },
  { kind: TabList, className: "systabcontrol32", classIndex: 15, probe: commctrl.TCM_GETROWCOUNT, suggestedBy: takesKeys },
  { kind: StatusBar, className: "msctls_statusbar32", classIndex: 11, probe: commctrl.SB_GETPARTS, suggestedBy: named(/status/i) },
  { kind: Toolbar, className: "toolbarwindow32", classIndex: 12, probe: commctrl.TB_GETBUTTONSIZE, suggestedBy: named(/toolbar/i) },
  { kind: ProgressBar, className: "msctls_progress32", classIndex: 13, probe: commctrl.PBM_GETRANGE, suggestedBy: named(/progress/i) },
  { kind: Trackbar, className: "msctls_trackbar32", classIndex: 18, probe: commctrl.TBM_GETTHUMBLENGTH, suggestedBy: named(/trackbar|slider/i) },
  { kind: UpDown, className: "msctls_updown32", classIndex: 22, probe: commctrl.UDM_GETBASE, suggestedBy: named(/updown|spin/i) },
  // No message tells these apart, so only Delphi's names for them are known too.
  { kind: DatePicker, className: "sysdatetimepick32", suggestedBy: named(/^TDateTimePicker$/) },
  { kind: MonthCalendar, className: "sysmonthcal32", suggestedBy: named(/^TMonthCalendar$/) },
  { kind: LinkLabel, className: "syslink" },
  { kind: ScrollBar, className: "scrollbar", classIndex: 10 },
  { kind: HotkeyField, className: "msctls_hotkey32", classIndex: 16 },
  { kind: IpAddressField, className: "sysipaddress32" },
];

const STANDARD = new Map<string, ControlKind>([
  ...SIGNATURES.map(({ className, kind }) => [className, kind] as const),
  ["#32770", Pane],
  ["sysheader32", Pane],
]);

const FIRST_CLASS_INDEX = 65536;
const MAX_REMEMBERED = 1000;

/** By process and class. */
const remembered = new Map<string, ControlKind>();

/** The kind of a window, if that takes no message to tell. */
export function knownKindOf(
  id: number,
  className: string,
): ControlKind | undefined {
  const name = className.toLowerCase()
    .replace(/^windowsforms10\.([^.]+)\..*/, "$1")
    .replace(/^richedit\d\d[aw]$/, "richedit");
  return STANDARD.get(name) ?? remembered.get(`${pidOf(id)} ${className}`);
}

export async function kindOf(window: NativeWindow): Promise<ControlKind> {
  const { id, className } = window;
  const known = knownKindOf(id, className);
  if (known) return known;
  const kind = await kindByAnswers(window);
  if (remembered.size === MAX_REMEMBERED) remembered.clear();
  // An empty control may not answer yet.
  if (kind !== Pane) remembered.set(`${pidOf(id)} ${className}`, kind);
  return kind;
}

async function kindByAnswers(window: NativeWindow): Promise<ControlKind> {
  const [classIndex, dialogCode] = await Promise.all([
    window.send(winuser.WM_GETOBJECT, 0, winuser.OBJID_QUERYCLASSNAMEIDX),
    window.send(winuser.WM_GETDLGCODE),
  ]);
  const declared = SIGNATURES
    .find((signature) =>
      signature.classIndex === classIndex - FIRST_CLASS_INDEX
    );
  if (declared) return declared.kind;
  const candidates = SIGNATURES
    .filter(({ suggestedBy }) => suggestedBy?.(dialogCode, window.className));
  const answers = await Promise.all(
    candidates.map(({ probe }) => probe === undefined ? 1 : window.send(probe)),
  );
  const kind = candidates.find((_, at) => answers[at]! > 0)?.kind ?? Pane;
  // Every real edit has a limit.
  return kind === Edit && await window.send(winuser.EM_GETLIMITTEXT) === 0
    ? TextBox
    : kind;
}
