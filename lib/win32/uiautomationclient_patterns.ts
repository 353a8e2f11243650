// UI Automation: the control patterns that a client calls.
import { defineInterface, IUnknown } from "../ffi/interface.ts";
import { BOOL, HRESULT, INT } from "./types.ts";

const POINT_BY_VALUE = "u64";
const VARIANT_BY_VALUE = { struct: ["u64", "u64", "u64"] } as const;

// deno-fmt-ignore
export const IUIAutomationScrollItemPattern = defineInterface("IUIAutomationScrollItemPattern", "b488300f-d015-4f19-9c29-bb595e3645ef", {
  ...IUnknown.methods,
  ScrollIntoView: { parameters: [], result: HRESULT },
});

// deno-fmt-ignore
export const IUIAutomationTextPattern = defineInterface("IUIAutomationTextPattern", "32eba289-3583-42c9-9c59-3b6d9a1e9b6a", {
  ...IUnknown.methods,
  RangeFromPoint: { parameters: [POINT_BY_VALUE, "buffer"], result: HRESULT },
  RangeFromChild: { parameters: ["pointer", "buffer"], result: HRESULT },
  GetSelection: { parameters: ["buffer"], result: HRESULT },
  GetVisibleRanges: { parameters: ["buffer"], result: HRESULT },
  get_DocumentRange: { parameters: ["buffer"], result: HRESULT },
  get_SupportedTextSelection: { parameters: ["buffer"], result: HRESULT },
});

// deno-fmt-ignore
export const IUIAutomationTextRange = defineInterface("IUIAutomationTextRange", "a543cc6a-f4ae-494b-8239-c814481187a8", {
  ...IUnknown.methods,
  Clone: { parameters: ["buffer"], result: HRESULT },
  Compare: { parameters: ["pointer", "buffer"], result: HRESULT },
  CompareEndpoints: { parameters: [INT, "pointer", INT, "buffer"], result: HRESULT },
  ExpandToEnclosingUnit: { parameters: [INT], result: HRESULT },
  FindAttribute: { parameters: [INT, VARIANT_BY_VALUE, BOOL, "buffer"], result: HRESULT },
  FindText: { parameters: ["pointer", BOOL, BOOL, "buffer"], result: HRESULT },
  GetAttributeValue: { parameters: [INT, "buffer"], result: HRESULT },
  GetBoundingRectangles: { parameters: ["buffer"], result: HRESULT },
  GetEnclosingElement: { parameters: ["buffer"], result: HRESULT },
  GetText: { parameters: [INT, "buffer"], result: HRESULT },
  Move: { parameters: [INT, INT, "buffer"], result: HRESULT },
  MoveEndpointByUnit: { parameters: [INT, INT, INT, "buffer"], result: HRESULT },
  MoveEndpointByRange: { parameters: [INT, "pointer", INT], result: HRESULT },
  Select: { parameters: [], result: HRESULT },
  AddToSelection: { parameters: [], result: HRESULT },
  RemoveFromSelection: { parameters: [], result: HRESULT },
  ScrollIntoView: { parameters: [BOOL], result: HRESULT },
  GetChildren: { parameters: ["buffer"], result: HRESULT },
});

// deno-fmt-ignore
export const IUIAutomationItemContainerPattern = defineInterface("IUIAutomationItemContainerPattern", "c690fdb2-27a8-423c-812d-429773c9084e", {
  ...IUnknown.methods,
  FindItemByProperty: { parameters: ["pointer", INT, VARIANT_BY_VALUE, "buffer"], result: HRESULT },
});

// deno-fmt-ignore
export const IUIAutomationRangeValuePattern = defineInterface("IUIAutomationRangeValuePattern", "59213f4f-7346-49e5-b120-80555987a148", {
  ...IUnknown.methods,
  SetValue: { parameters: ["f64"], result: HRESULT },
  get_CurrentValue: { parameters: ["buffer"], result: HRESULT },
  get_CurrentIsReadOnly: { parameters: ["buffer"], result: HRESULT },
  get_CurrentMaximum: { parameters: ["buffer"], result: HRESULT },
  get_CurrentMinimum: { parameters: ["buffer"], result: HRESULT },
  get_CurrentLargeChange: { parameters: ["buffer"], result: HRESULT },
  get_CurrentSmallChange: { parameters: ["buffer"], result: HRESULT },
  get_CachedValue: { parameters: ["buffer"], result: HRESULT },
  get_CachedIsReadOnly: { parameters: ["buffer"], result: HRESULT },
  get_CachedMaximum: { parameters: ["buffer"], result: HRESULT },
  get_CachedMinimum: { parameters: ["buffer"], result: HRESULT },
  get_CachedLargeChange: { parameters: ["buffer"], result: HRESULT },
  get_CachedSmallChange: { parameters: ["buffer"], result: HRESULT },
});

// deno-fmt-ignore
export const IUIAutomationScrollPattern = defineInterface("IUIAutomationScrollPattern", "88f4d42a-e881-459d-a77c-73bbbb7e02dc", {
  ...IUnknown.methods,
  Scroll: { parameters: [INT, INT], result: HRESULT },
  SetScrollPercent: { parameters: ["f64", "f64"], result: HRESULT },
  get_CurrentHorizontalScrollPercent: { parameters: ["buffer"], result: HRESULT },
  get_CurrentVerticalScrollPercent: { parameters: ["buffer"], result: HRESULT },
  get_CurrentHorizontalViewSize: { parameters: ["buffer"], result: HRESULT },
  get_CurrentVerticalViewSize: { parameters: ["buffer"], result: HRESULT },
  get_CurrentHorizontallyScrollable: { parameters: ["buffer"], result: HRESULT },
  get_CurrentVerticallyScrollable: { parameters: ["buffer"], result: HRESULT },
  get_CachedHorizontalScrollPercent: { parameters: ["buffer"], result: HRESULT },
  get_CachedVerticalScrollPercent: { parameters: ["buffer"], result: HRESULT },
  get_CachedHorizontalViewSize: { parameters: ["buffer"], result: HRESULT },
  get_CachedVerticalViewSize: { parameters: ["buffer"], result: HRESULT },
  get_CachedHorizontallyScrollable: { parameters: ["buffer"], result: HRESULT },
  get_CachedVerticallyScrollable: { parameters: ["buffer"], result: HRESULT },
});

// deno-fmt-ignore
export const IUIAutomationSelectionPattern = defineInterface("IUIAutomationSelectionPattern", "5ed5202e-b2ac-47a6-b638-4b0bf140d78e", {
  ...IUnknown.methods,
  GetCurrentSelection: { parameters: ["buffer"], result: HRESULT },
  get_CurrentCanSelectMultiple: { parameters: ["buffer"], result: HRESULT },
  get_CurrentIsSelectionRequired: { parameters: ["buffer"], result: HRESULT },
  GetCachedSelection: { parameters: ["buffer"], result: HRESULT },
  get_CachedCanSelectMultiple: { parameters: ["buffer"], result: HRESULT },
  get_CachedIsSelectionRequired: { parameters: ["buffer"], result: HRESULT },
});

// deno-fmt-ignore
export const IUIAutomationVirtualizedItemPattern = defineInterface("IUIAutomationVirtualizedItemPattern", "6ba3d7a6-04cf-4f11-8793-a8d1cde9969f", {
  ...IUnknown.methods,
  Realize: { parameters: [], result: HRESULT },
});
