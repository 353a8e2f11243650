// UI Automation: its DLL, and the ids that clients and providers share.
import { defineLibrary } from "../ffi/library.ts";
import { BOOL, HWND } from "./types.ts";

export const uiautomationcore = defineLibrary("uiautomationcore.dll", {
  UiaHasServerSideProvider: { parameters: [HWND], result: BOOL },
});

export const UIA_E_ELEMENTNOTAVAILABLE = 0x80040201;
export const UIA_E_TIMEOUT = 0x80131505;
export const UiaRootObjectId = -25;

export const ExpandCollapseState_Collapsed = 0x0;
export const ExpandCollapseState_LeafNode = 0x3;
export const ToggleState_Indeterminate = 0x2;
export const ToggleState_On = 0x1;
export const TreeScope_Children = 0x2;
export const UIA_ScrollItemPatternId = 10017;
export const UIA_TextPatternId = 10014;

export const UIA_AutomationIdPropertyId = 30011;
export const UIA_BoundingRectanglePropertyId = 30001;
export const UIA_ControlTypePropertyId = 30003;
export const UIA_ExpandCollapseExpandCollapseStatePropertyId = 30070;
export const UIA_FrameworkIdPropertyId = 30024;
export const UIA_GridItemRowPropertyId = 30064;
export const UIA_GridRowCountPropertyId = 30062;
export const UIA_HasKeyboardFocusPropertyId = 30008;
export const UIA_IsControlElementPropertyId = 30016;
export const UIA_IsDialogPropertyId = 30174;
export const UIA_IsEnabledPropertyId = 30010;
export const UIA_IsOffscreenPropertyId = 30022;
export const UIA_IsPasswordPropertyId = 30019;
export const UIA_IsScrollItemPatternAvailablePropertyId = 30035;
export const UIA_IsScrollPatternAvailablePropertyId = 30034;
export const UIA_IsTextPatternAvailablePropertyId = 30040;
export const UIA_LabeledByPropertyId = 30018;
export const UIA_NamePropertyId = 30005;
export const UIA_NativeWindowHandlePropertyId = 30020;
export const UIA_RangeValueMaximumPropertyId = 30050;
export const UIA_RangeValueMinimumPropertyId = 30049;
export const UIA_RangeValueValuePropertyId = 30047;
export const UIA_RuntimeIdPropertyId = 30000;
export const UIA_SelectionItemIsSelectedPropertyId = 30079;
export const UIA_ToggleToggleStatePropertyId = 30086;
export const UIA_ValueIsReadOnlyPropertyId = 30046;
export const UIA_ValueValuePropertyId = 30045;

export const UIA_AppBarControlTypeId = 50040;
export const UIA_ButtonControlTypeId = 50000;
export const UIA_CheckBoxControlTypeId = 50002;
export const UIA_ComboBoxControlTypeId = 50003;
export const UIA_DataGridControlTypeId = 50028;
export const UIA_DataItemControlTypeId = 50029;
export const UIA_DocumentControlTypeId = 50030;
export const UIA_EditControlTypeId = 50004;
export const UIA_GroupControlTypeId = 50026;
export const UIA_HeaderControlTypeId = 50034;
export const UIA_HeaderItemControlTypeId = 50035;
export const UIA_HyperlinkControlTypeId = 50005;
export const UIA_ListControlTypeId = 50008;
export const UIA_ListItemControlTypeId = 50007;
export const UIA_MenuBarControlTypeId = 50010;
export const UIA_MenuControlTypeId = 50009;
export const UIA_MenuItemControlTypeId = 50011;
export const UIA_ProgressBarControlTypeId = 50012;
export const UIA_RadioButtonControlTypeId = 50013;
export const UIA_ScrollBarControlTypeId = 50014;
export const UIA_SeparatorControlTypeId = 50038;
export const UIA_SliderControlTypeId = 50015;
export const UIA_SpinnerControlTypeId = 50016;
export const UIA_SplitButtonControlTypeId = 50031;
export const UIA_StatusBarControlTypeId = 50017;
export const UIA_TabControlTypeId = 50018;
export const UIA_TabItemControlTypeId = 50019;
export const UIA_TableControlTypeId = 50036;
export const UIA_TextControlTypeId = 50020;
export const UIA_ThumbControlTypeId = 50027;
export const UIA_TitleBarControlTypeId = 50037;
export const UIA_ToolBarControlTypeId = 50021;
export const UIA_TreeControlTypeId = 50023;
export const UIA_TreeItemControlTypeId = 50024;
