// UI Automation: the interfaces that a program implements.
import { defineInterface, IUnknown } from "../ffi/interface.ts";
import { BOOL, HRESULT, INT } from "./types.ts";

const POINT_BY_VALUE = { struct: ["f64", "f64"] } as const;
const VARIANT_BY_VALUE = { struct: ["u64", "u64", "u64"] } as const;

// deno-fmt-ignore
export const IRawElementProviderSimple = defineInterface("IRawElementProviderSimple", "d6dd68d1-86fd-4332-8666-9abedea2d24c", {
  ...IUnknown.methods,
  get_ProviderOptions: { parameters: ["buffer"], result: HRESULT },
  GetPatternProvider: { parameters: [INT, "buffer"], result: HRESULT },
  GetPropertyValue: { parameters: [INT, "buffer"], result: HRESULT },
  get_HostRawElementProvider: { parameters: ["buffer"], result: HRESULT },
});

// deno-fmt-ignore
export const IRawElementProviderFragment = defineInterface("IRawElementProviderFragment", "f7063da8-8359-439c-9297-bbc5299a7d87", {
  ...IUnknown.methods,
  Navigate: { parameters: [INT, "buffer"], result: HRESULT },
  GetRuntimeId: { parameters: ["buffer"], result: HRESULT },
  get_BoundingRectangle: { parameters: ["buffer"], result: HRESULT },
  GetEmbeddedFragmentRoots: { parameters: ["buffer"], result: HRESULT },
  SetFocus: { parameters: [], result: HRESULT },
  get_FragmentRoot: { parameters: ["buffer"], result: HRESULT },
});

// deno-fmt-ignore
export const IRawElementProviderFragmentRoot = defineInterface("IRawElementProviderFragmentRoot", "620ce2a5-ab8f-40a9-86cb-de3c75599b58", {
  ...IUnknown.methods,
  ElementProviderFromPoint: { parameters: ["f64", "f64", "buffer"], result: HRESULT },
  GetFocus: { parameters: ["buffer"], result: HRESULT },
});

// deno-fmt-ignore
export const IExpandCollapseProvider = defineInterface("IExpandCollapseProvider", "d847d3a5-cab0-4a98-8c32-ecb45c59ad24", {
  ...IUnknown.methods,
  Expand: { parameters: [], result: HRESULT },
  Collapse: { parameters: [], result: HRESULT },
  get_ExpandCollapseState: { parameters: ["buffer"], result: HRESULT },
});

// deno-fmt-ignore
export const IGridItemProvider = defineInterface("IGridItemProvider", "d02541f1-fb81-4d64-ae32-f520f8a6dbd1", {
  ...IUnknown.methods,
  get_Row: { parameters: ["buffer"], result: HRESULT },
  get_Column: { parameters: ["buffer"], result: HRESULT },
  get_RowSpan: { parameters: ["buffer"], result: HRESULT },
  get_ColumnSpan: { parameters: ["buffer"], result: HRESULT },
  get_ContainingGrid: { parameters: ["buffer"], result: HRESULT },
});

// deno-fmt-ignore
export const IGridProvider = defineInterface("IGridProvider", "b17d6187-0907-464b-a168-0ef17a1572b1", {
  ...IUnknown.methods,
  GetItem: { parameters: [INT, INT, "buffer"], result: HRESULT },
  get_RowCount: { parameters: ["buffer"], result: HRESULT },
  get_ColumnCount: { parameters: ["buffer"], result: HRESULT },
});

// deno-fmt-ignore
export const IItemContainerProvider = defineInterface("IItemContainerProvider", "e747770b-39ce-4382-ab30-d8fb3f336f24", {
  ...IUnknown.methods,
  FindItemByProperty: { parameters: ["pointer", INT, VARIANT_BY_VALUE, "buffer"], result: HRESULT },
});

// deno-fmt-ignore
export const IRangeValueProvider = defineInterface("IRangeValueProvider", "36dc7aef-33e6-4691-afe1-2be7274b3d33", {
  ...IUnknown.methods,
  SetValue: { parameters: ["f64"], result: HRESULT },
  get_Value: { parameters: ["buffer"], result: HRESULT },
  get_IsReadOnly: { parameters: ["buffer"], result: HRESULT },
  get_Maximum: { parameters: ["buffer"], result: HRESULT },
  get_Minimum: { parameters: ["buffer"], result: HRESULT },
  get_LargeChange: { parameters: ["buffer"], result: HRESULT },
  get_SmallChange: { parameters: ["buffer"], result: HRESULT },
});

// deno-fmt-ignore
export const IScrollItemProvider = defineInterface("IScrollItemProvider", "2360c714-4bf1-4b26-ba65-9b21316127eb", {
  ...IUnknown.methods,
  ScrollIntoView: { parameters: [], result: HRESULT },
});

// deno-fmt-ignore
export const IScrollProvider = defineInterface("IScrollProvider", "b38b8077-1fc3-42a5-8cae-d40c2215055a", {
  ...IUnknown.methods,
  Scroll: { parameters: [INT, INT], result: HRESULT },
  SetScrollPercent: { parameters: ["f64", "f64"], result: HRESULT },
  get_HorizontalScrollPercent: { parameters: ["buffer"], result: HRESULT },
  get_VerticalScrollPercent: { parameters: ["buffer"], result: HRESULT },
  get_HorizontalViewSize: { parameters: ["buffer"], result: HRESULT },
  get_VerticalViewSize: { parameters: ["buffer"], result: HRESULT },
  get_HorizontallyScrollable: { parameters: ["buffer"], result: HRESULT },
  get_VerticallyScrollable: { parameters: ["buffer"], result: HRESULT },
});

// deno-fmt-ignore
export const ISelectionItemProvider = defineInterface("ISelectionItemProvider", "2acad808-b2d4-452d-a407-91ff1ad167b2", {
  ...IUnknown.methods,
  Select: { parameters: [], result: HRESULT },
  AddToSelection: { parameters: [], result: HRESULT },
  RemoveFromSelection: { parameters: [], result: HRESULT },
  get_IsSelected: { parameters: ["buffer"], result: HRESULT },
  get_SelectionContainer: { parameters: ["buffer"], result: HRESULT },
});

// deno-fmt-ignore
export const ISelectionProvider = defineInterface("ISelectionProvider", "fb8b03af-3bdf-48d4-bd36-1a65793be168", {
  ...IUnknown.methods,
  GetSelection: { parameters: ["buffer"], result: HRESULT },
  get_CanSelectMultiple: { parameters: ["buffer"], result: HRESULT },
  get_IsSelectionRequired: { parameters: ["buffer"], result: HRESULT },
});

// deno-fmt-ignore
export const ITextProvider = defineInterface("ITextProvider", "3589c92c-63f3-4367-99bb-ada653b77cf2", {
  ...IUnknown.methods,
  GetSelection: { parameters: ["buffer"], result: HRESULT },
  GetVisibleRanges: { parameters: ["buffer"], result: HRESULT },
  RangeFromChild: { parameters: ["pointer", "buffer"], result: HRESULT },
  RangeFromPoint: { parameters: [POINT_BY_VALUE, "buffer"], result: HRESULT },
  get_DocumentRange: { parameters: ["buffer"], result: HRESULT },
  get_SupportedTextSelection: { parameters: ["buffer"], result: HRESULT },
});

// deno-fmt-ignore
export const ITextRangeProvider = defineInterface("ITextRangeProvider", "5347ad7b-c355-46f8-aff5-909033582f63", {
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
export const IToggleProvider = defineInterface("IToggleProvider", "56d00bd0-c4f4-433c-a836-1a52a57e0892", {
  ...IUnknown.methods,
  Toggle: { parameters: [], result: HRESULT },
  get_ToggleState: { parameters: ["buffer"], result: HRESULT },
});

// deno-fmt-ignore
export const IValueProvider = defineInterface("IValueProvider", "c7935180-6fb3-4201-b174-7df73adbf64a", {
  ...IUnknown.methods,
  SetValue: { parameters: ["buffer"], result: HRESULT },
  get_Value: { parameters: ["buffer"], result: HRESULT },
  get_IsReadOnly: { parameters: ["buffer"], result: HRESULT },
});

// deno-fmt-ignore
export const IVirtualizedItemProvider = defineInterface("IVirtualizedItemProvider", "cb98b665-2d35-4fac-ad35-f3c60d0c0b8b", {
  ...IUnknown.methods,
  Realize: { parameters: [], result: HRESULT },
});

// deno-fmt-ignore
export const IRawElementProviderAdviseEvents = defineInterface("IRawElementProviderAdviseEvents", "a407b27b-0f6d-4427-9292-473c7bf93258", {
  ...IUnknown.methods,
  AdviseEventAdded: { parameters: [INT, "pointer"], result: HRESULT },
  AdviseEventRemoved: { parameters: [INT, "pointer"], result: HRESULT },
});
