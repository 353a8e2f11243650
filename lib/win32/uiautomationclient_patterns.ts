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
