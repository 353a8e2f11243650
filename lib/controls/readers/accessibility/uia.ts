// From UI Automation's control types and properties to the model.
import * as uia from "../../../win32/uiautomationcore.ts";
import type { State } from "../../model/control.ts";
import {
  boundsFrom,
  type ElementCommand,
  type ElementKind,
  type Facts,
  type ScrollPosition,
  type Visibility,
} from "./facts.ts";

const OWN_PROPERTIES = {
  runtimeId: uia.UIA_RuntimeIdPropertyId,
  type: uia.UIA_ControlTypePropertyId,
  name: uia.UIA_NamePropertyId,
  id: uia.UIA_AutomationIdPropertyId,
  framework: uia.UIA_FrameworkIdPropertyId,
  className: uia.UIA_ClassNamePropertyId,
  bounds: uia.UIA_BoundingRectanglePropertyId,
  window: uia.UIA_NativeWindowHandlePropertyId,
  isControl: uia.UIA_IsControlElementPropertyId,
  enabled: uia.UIA_IsEnabledPropertyId,
  focused: uia.UIA_HasKeyboardFocusPropertyId,
  offscreen: uia.UIA_IsOffscreenPropertyId,
  password: uia.UIA_IsPasswordPropertyId,
  isDialog: uia.UIA_IsDialogPropertyId,
} as const;

/** What is read of every element, in one query. An element without a pattern lacks that pattern's properties. */
export const UIA_PROPERTIES = {
  ...OWN_PROPERTIES,
  scrolls: uia.UIA_IsScrollPatternAvailablePropertyId,
  scrollsIntoView: uia.UIA_IsScrollItemPatternAvailablePropertyId,
  percentX: uia.UIA_ScrollHorizontalScrollPercentPropertyId,
  percentY: uia.UIA_ScrollVerticalScrollPercentPropertyId,
  viewX: uia.UIA_ScrollHorizontalViewSizePropertyId,
  viewY: uia.UIA_ScrollVerticalViewSizePropertyId,
  holdsItems: uia.UIA_IsItemContainerPatternAvailablePropertyId,
  realizes: uia.UIA_IsVirtualizedItemPatternAvailablePropertyId,
  hasText: uia.UIA_IsTextPatternAvailablePropertyId,
  value: uia.UIA_ValueValuePropertyId,
  readOnly: uia.UIA_ValueIsReadOnlyPropertyId,
  position: uia.UIA_RangeValueValuePropertyId,
  min: uia.UIA_RangeValueMinimumPropertyId,
  max: uia.UIA_RangeValueMaximumPropertyId,
  isFixed: uia.UIA_RangeValueIsReadOnlyPropertyId,
  toggle: uia.UIA_ToggleToggleStatePropertyId,
  selected: uia.UIA_SelectionItemIsSelectedPropertyId,
  expansion: uia.UIA_ExpandCollapseExpandCollapseStatePropertyId,
  row: uia.UIA_GridItemRowPropertyId,
  column: uia.UIA_GridItemColumnPropertyId,
  rowCount: uia.UIA_GridRowCountPropertyId,
  columnCount: uia.UIA_GridColumnCountPropertyId,
} as const;

export type UiaProperty = keyof typeof UIA_PROPERTIES;

/** The properties that a system can read, by whether it implements patterns. */
export function readableProperties(hasPatterns: boolean): UiaProperty[] {
  return Object.keys(
    hasPatterns ? UIA_PROPERTIES : OWN_PROPERTIES,
  ) as UiaProperty[];
}

type Values<Keys extends UiaProperty, T> = Partial<
  Record<Keys, T>
>;

// deno-fmt-ignore
export type UiaProperties =
  & { api: "uia"; /** Whether this system implements patterns. Wine does not. */ patterns: boolean }
  & Values<"runtimeId" | "bounds", number[]>
  & Values<"name" | "id" | "framework" | "className" | "value", string>
  & Values<"type" | "window" | "position" | "min" | "max" | "toggle" | "expansion" | "row" | "rowCount", number>
  & Values<"column" | "columnCount" | "percentX" | "percentY" | "viewX" | "viewY", number>
  & Values<"holdsItems" | "realizes" | "isFixed", boolean>
  & Values<"isControl" | "enabled" | "focused" | "offscreen" | "password" | "isDialog", boolean>
  & Values<"scrolls" | "scrollsIntoView" | "hasText" | "readOnly" | "selected", boolean>;

export const UIA_KINDS: Readonly<Record<number, ElementKind>> = {
  [uia.UIA_ButtonControlTypeId]: "button",
  [uia.UIA_SplitButtonControlTypeId]: "button",
  [uia.UIA_CheckBoxControlTypeId]: "checkbox",
  [uia.UIA_RadioButtonControlTypeId]: "radio",
  [uia.UIA_EditControlTypeId]: "textbox",
  [uia.UIA_ComboBoxControlTypeId]: "combobox",
  [uia.UIA_ListControlTypeId]: "listbox",
  [uia.UIA_ListItemControlTypeId]: "option",
  [uia.UIA_DataGridControlTypeId]: "table",
  [uia.UIA_TableControlTypeId]: "table",
  [uia.UIA_HeaderControlTypeId]: "layout",
  [uia.UIA_HeaderItemControlTypeId]: "header",
  [uia.UIA_DataItemControlTypeId]: "row",
  [uia.UIA_TreeControlTypeId]: "tree",
  [uia.UIA_TreeItemControlTypeId]: "treeitem",
  [uia.UIA_TabControlTypeId]: "tablist",
  [uia.UIA_TabItemControlTypeId]: "tab",
  [uia.UIA_SliderControlTypeId]: "slider",
  [uia.UIA_SpinnerControlTypeId]: "spinbutton",
  [uia.UIA_ProgressBarControlTypeId]: "progressbar",
  [uia.UIA_AppBarControlTypeId]: "toolbar",
  [uia.UIA_ToolBarControlTypeId]: "toolbar",
  [uia.UIA_StatusBarControlTypeId]: "status",
  [uia.UIA_HyperlinkControlTypeId]: "link",
  [uia.UIA_GroupControlTypeId]: "group",
  [uia.UIA_MenuControlTypeId]: "menu",
  [uia.UIA_MenuBarControlTypeId]: "menu",
  [uia.UIA_MenuItemControlTypeId]: "menuitem",
  [uia.UIA_TextControlTypeId]: "text",
  [uia.UIA_ToolTipControlTypeId]: "tooltip",
  [uia.UIA_ScrollBarControlTypeId]: "decoration",
  [uia.UIA_SeparatorControlTypeId]: "decoration",
  [uia.UIA_ThumbControlTypeId]: "decoration",
  [uia.UIA_TitleBarControlTypeId]: "decoration",
};

/** The state that each kind has through a pattern. */
const PATTERN_STATES: Partial<Record<ElementKind, State["unreadable"]>> = {
  checkbox: ["checked"],
  radio: ["checked"],
  combobox: ["expanded"],
  option: ["selected"],
  row: ["selected"],
  tab: ["selected"],
  treeitem: ["selected", "expanded"],
};

/** Whether it is an item, or part of one, that its list has made no element for. */
export function isVirtual({ realizes, bounds }: UiaProperties): boolean {
  return realizes === true && !boundsFrom(bounds);
}

export function uiaFacts(properties: UiaProperties): Facts {
  const { patterns, min, max } = properties;
  const kind = kindFrom(properties);
  return {
    kind,
    name: properties.name ?? "",
    id: properties.id ?? "",
    key: properties.runtimeId?.join("."),
    state: stateFrom(kind, properties),
    visibility: visibilityFrom(properties),
    bounds: boundsFrom(properties.bounds),
    scrolls: properties.scrolls,
    scroll: scrollFrom(properties),
    virtualizes: properties.holdsItems,
    isVirtual: isVirtual(properties),
    takesPosition: properties.isFixed === false,
    value: properties.position ?? properties.value,
    whyNoValue: !patterns
      ? "this system's UI Automation cannot read values"
      : properties.password
      ? "its program does not tell how long the password is"
      : "its program gives no value through UI Automation",
    range: min === undefined || max === undefined ? undefined : { min, max },
    row: properties.row,
    column: properties.column,
    rowCount: properties.rowCount,
    commands: patterns ? commandsFrom(properties) : [],
  };
}

function visibilityFrom(properties: UiaProperties): Visibility {
  if (isVirtual(properties)) return "scrolled";
  if (!properties.offscreen) return "shown";
  return properties.scrollsIntoView ? "scrolled" : "unshown";
}

function scrollFrom(
  { percentX, percentY, viewX, viewY }: UiaProperties,
): Facts["scroll"] {
  // An axis that does not scroll is at -1.
  const along = (percent = -1, view = 100): ScrollPosition | undefined =>
    percent >= 0 && view > 0 && view < 100 ? { percent, view } : undefined;
  const [x, y] = [along(percentX, viewX), along(percentY, viewY)];
  return (x || y) && { x, y };
}

function kindFrom(
  properties: UiaProperties,
): ElementKind {
  const { type = 0, isControl, isDialog, hasText, readOnly } = properties;
  const kind = UIA_KINDS[type] ?? "pane";
  if (kind === "decoration" || isNativeMenu(properties)) return "decoration";
  if (isControl === false) return "layout";
  if (isDialog) return "dialog";
  // A rich edit is a document, and so is a web page, which is read-only.
  const editable = hasText && !readOnly;
  return type === uia.UIA_DocumentControlTypeId && editable ? "textbox" : kind;
}

/** Windows adds an element for a window's menu bar, which is read through its own calls. */
function isNativeMenu({ type, id, framework }: UiaProperties): boolean {
  return type === uia.UIA_MenuBarControlTypeId && id === "MenuBar" &&
    (!framework || framework === "Win32" || framework === "WinForm");
}

function stateFrom(kind: ElementKind, properties: UiaProperties): State {
  const { toggle, selected, expansion } = properties;
  const checked = toggle === uia.ToggleState_Indeterminate
    ? "mixed"
    : toggle === uia.ToggleState_On;
  const opens = expansion !== undefined &&
    expansion !== uia.ExpandCollapseState_LeafNode;
  return {
    enabled: properties.enabled ?? true,
    focused: properties.focused ?? false,
    ...toggle !== undefined && { checked },
    ...kind === "radio" && selected !== undefined
      ? { checked: selected }
      : { selected },
    ...opens && { expanded: expansion !== uia.ExpandCollapseState_Collapsed },
    ...opens && kind === "menuitem" && { hasSubmenu: true },
    ...kind === "textbox" && {
      readOnly: properties.readOnly ?? false,
      password: properties.password ?? false,
    },
    ...properties.column !== undefined && properties.readOnly &&
      { readOnly: true },
    ...!properties.patterns && { unreadable: PATTERN_STATES[kind] },
  };
}

function commandsFrom(
  { scrollsIntoView, hasText }: UiaProperties,
): ElementCommand[] {
  const commands: ElementCommand[] = ["focus"];
  if (scrollsIntoView) commands.push("reveal");
  if (hasText) commands.push("readText");
  return commands;
}
