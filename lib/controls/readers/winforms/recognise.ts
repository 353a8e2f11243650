// Which kind of control a WinForms window is. Most are standard controls. Those
// that WinForms draws itself have a class that says little, so they are asked.
import * as acc from "../../../win32/oleacc.ts";
import * as uia from "../../../win32/uiautomationcore.ts";
import * as winuser from "../../../win32/user32_controls.ts";
import { MSAA_KINDS } from "../accessibility/msaa.ts";
import { Button } from "../messages/kinds/button.ts";
import { Edit } from "../messages/kinds/edit.ts";
import { Label } from "../messages/kinds/label.ts";
import { ListBox } from "../messages/kinds/list_box.ts";
import { ListView } from "../messages/kinds/list_view.ts";
import { Pane, TopLevelWindow } from "../messages/kinds/pane.ts";
import type { NativeWindow } from "../messages/native_window.ts";
import { type ControlKind, kindOf } from "../messages/recognise.ts";
import { Accessible } from "./accessible.ts";
import { registeredMessage, typeOf } from "./designer.ts";
import { CheckBox, GroupBox, RadioButton } from "./kinds/buttons.ts";
import { CheckedListBox } from "./kinds/checked_list_box.ts";
import { DataGridView } from "./kinds/data_grid_view.ts";
import { LinkLabel } from "./kinds/link_label.ts";
import { FormsListView } from "./kinds/list_view.ts";
import { MaskedTextBox } from "./kinds/masked_text_box.ts";
import { PropertyGrid } from "./kinds/property_grid.ts";
import { MenuStrip, StatusStrip, ToolStrip } from "./kinds/strips.ts";
import { UpDown } from "./kinds/up_down.ts";
import { withWinFormsNames } from "./naming.ts";

const NAMESPACE = "System.Windows.Forms.";
const MAX_REMEMBERED = 10_000;

const KINDS_BY_ROLE: Readonly<Record<number, ControlKind>> = {
  [acc.ROLE_SYSTEM_CHECKBUTTON]: CheckBox,
  [acc.ROLE_SYSTEM_RADIOBUTTON]: RadioButton,
  [acc.ROLE_SYSTEM_GROUPING]: GroupBox,
  [acc.ROLE_SYSTEM_MENUBAR]: MenuStrip,
  [acc.ROLE_SYSTEM_MENUPOPUP]: MenuStrip,
  [acc.ROLE_SYSTEM_STATUSBAR]: StatusStrip,
  [acc.ROLE_SYSTEM_TOOLBAR]: ToolStrip,
};

export interface Recognition {
  readonly kind: ControlKind;
  /** Whether it is a program's own control, which only its provider can describe. */
  readonly isCustom?: boolean;
  /** Whether a later reading may tell more. */
  readonly isProvisional?: boolean;
}

/** By window id and class, which together outlast the reuse of an id. */
const remembered = new Map<string, Recognition>();

export async function recogniseWinForms(
  window: NativeWindow,
): Promise<Recognition> {
  const key = `${window.id} ${window.className}`;
  const found = remembered.get(key) ?? await recognise(window);
  if (remembered.size === MAX_REMEMBERED) remembered.clear();
  if (!found.isProvisional) remembered.set(key, found);
  return { ...found, kind: withWinFormsNames(found.kind) };
}

async function recognise(window: NativeWindow): Promise<Recognition> {
  const isPlain = /^WindowsForms10\.Window\./i.test(window.className);
  const standard = isPlain ? Pane : await kindOf(window);
  return standard === Pane
    ? await recogniseDrawn(window)
    : { kind: await refined(window, standard) };
}

/** What WinForms has made of a standard control. */
async function refined(
  window: NativeWindow,
  standard: ControlKind,
): Promise<ControlKind> {
  switch (standard) {
    case Button: {
      const type = window.style & winuser.BS_TYPEMASK;
      if (type !== winuser.BS_OWNERDRAW) return Button;
      return KINDS_BY_ROLE[await new Accessible(window).role()] ?? Button;
    }
    case Label:
      return await typeOf(window) === `${NAMESPACE}Label` ? Label : LinkLabel;
    case Edit:
      return await mayHaveMask(window) ? MaskedTextBox : Edit;
    case ListBox: {
      // Only a list with check boxes refuses this, for an item that it lacks.
      const answer = await window.send(
        registeredMessage("LBC_GETCHECKSTATE"),
        -1,
      );
      return answer === winuser.LB_ERR ? CheckedListBox : ListBox;
    }
    case ListView:
      return FormsListView;
    default:
      return standard;
  }
}

/** A class of the program's own does not say what it derives from. */
async function mayHaveMask(window: NativeWindow): Promise<boolean> {
  if (window.style & winuser.ES_MULTILINE || /rich/i.test(window.className)) {
    return false;
  }
  const type = await typeOf(window);
  return type === `${NAMESPACE}MaskedTextBox` || !type.startsWith(NAMESPACE);
}

async function recogniseDrawn(window: NativeWindow): Promise<Recognition> {
  const type = await typeOf(window);
  // A spin box's arrows.
  if (type.startsWith(`${NAMESPACE}UpDownBase+`)) return { kind: Pane };
  const object = new Accessible(window);
  const role = await object.role();
  const kind = KINDS_BY_ROLE[role];
  if (kind) return { kind };
  if (role === acc.ROLE_SYSTEM_SPINBUTTON && window.children.length === 2) {
    return { kind: UpDown };
  }
  if (type === `${NAMESPACE}PropertyGridInternal.PropertyGridView`) {
    return { kind: PropertyGrid };
  }
  if (role === acc.ROLE_SYSTEM_TABLE && await isDataGridView(object, type)) {
    return { kind: DataGridView };
  }
  const plain = window.parent ? Pane : TopLevelWindow;
  if (window.parent && role in MSAA_KINDS) {
    return { kind: plain, isCustom: true };
  }
  if (type.startsWith(NAMESPACE)) return { kind: plain };
  const isCustom = await hasDrawnChildren(object);
  return { kind: plain, isCustom, isProvisional: isCustom === undefined };
}

async function isDataGridView(
  object: Accessible,
  type: string,
): Promise<boolean> {
  return type.includes("DataGridView") ||
    await object.property(uia.UIA_ControlTypePropertyId) ===
      uia.UIA_DataGridControlTypeId;
}

/**
 * A container lists its controls, hidden ones too, and those are read as
 * windows. `undefined` if it has no children to tell by.
 */
async function hasDrawnChildren(
  object: Accessible,
): Promise<boolean | undefined> {
  if (await object.childCount() === 0) return undefined;
  const first = object.child(1);
  // Wine's objects for windows have no role.
  if ([0, acc.ROLE_SYSTEM_WINDOW].includes(await first.role())) return false;
  const handle = await first.property(uia.UIA_NativeWindowHandlePropertyId);
  return typeof handle !== "number";
}
