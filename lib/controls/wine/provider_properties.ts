// Reads an element's properties from its provider, as UI Automation does on Windows.
import { failed } from "../../com/native.ts";
import type { InterfaceType } from "../../ffi/interface.ts";
import type { Bindings } from "../../ffi/library.ts";
import { VARIANT } from "../../win32/oleaut32.ts";
import * as uia from "../../win32/uiautomationcore.ts";
import * as providers from "../../win32/uiautomationcore_providers.ts";
import {
  UIA_PROPERTIES,
  type UiaProperties,
  type UiaProperty as Property,
} from "../readers/accessibility/uia.ts";
import { unlessGone } from "../readers/accessibility/worker/calls.ts";
import { type Guard, ifSucceeded, type Operand } from "./remote_calls.ts";
import {
  plainVariant,
  type Program,
  queryInterface,
  release,
  takeIntegers,
  takeText,
  takeTextVariant,
} from "./remote_values.ts";

const {
  IRawElementProviderFragment: Fragment,
  IRawElementProviderSimple: Simple,
} = providers;

type Type = "text" | "flag" | "int32" | "float64";

/** What `GetPropertyValue` gives. An item that has no element yet fails for all but the first few. */
const OF_ANY: Property[] = ["type", "name", "id", "framework", "isControl"];
// deno-fmt-ignore
const OF_REAL: Property[] = ["className", "enabled", "focused", "offscreen", "password", "isDialog"];
const TEXTS: Property[] = ["name", "id", "framework", "className"];

export interface Pattern<M extends Bindings = Bindings> {
  readonly id: number;
  readonly type: Pick<InterfaceType<M>, "iid" | "methods">;
  /** The property that says whether an element has it. */
  readonly flag?: Property;
  readonly getters?: Partial<Record<Property, [keyof M & string, Type]>>;
}

function pattern<M extends Bindings>(
  id: number,
  type: InterfaceType<M>,
  rest?: Omit<Pattern<M>, "id" | "type">,
): Pattern<M> {
  return { id, type, ...rest };
}

// deno-fmt-ignore
export const PATTERNS = {
  expandCollapse: pattern(uia.UIA_ExpandCollapsePatternId, providers.IExpandCollapseProvider, { getters: { expansion: ["get_ExpandCollapseState", "int32"] } }),
  grid: pattern(uia.UIA_GridPatternId, providers.IGridProvider, { getters: { rowCount: ["get_RowCount", "int32"], columnCount: ["get_ColumnCount", "int32"] } }),
  gridItem: pattern(uia.UIA_GridItemPatternId, providers.IGridItemProvider, { getters: { row: ["get_Row", "int32"], column: ["get_Column", "int32"] } }),
  itemContainer: pattern(uia.UIA_ItemContainerPatternId, providers.IItemContainerProvider, { flag: "holdsItems" }),
  rangeValue: pattern(uia.UIA_RangeValuePatternId, providers.IRangeValueProvider, { getters: {
    position: ["get_Value", "float64"], min: ["get_Minimum", "float64"], max: ["get_Maximum", "float64"], isFixed: ["get_IsReadOnly", "flag"],
  } }),
  scroll: pattern(uia.UIA_ScrollPatternId, providers.IScrollProvider, { flag: "scrolls", getters: {
    percentX: ["get_HorizontalScrollPercent", "float64"], viewX: ["get_HorizontalViewSize", "float64"],
    percentY: ["get_VerticalScrollPercent", "float64"], viewY: ["get_VerticalViewSize", "float64"],
  } }),
  scrollItem: pattern(uia.UIA_ScrollItemPatternId, providers.IScrollItemProvider, { flag: "scrollsIntoView" }),
  selectionItem: pattern(uia.UIA_SelectionItemPatternId, providers.ISelectionItemProvider, { getters: { selected: ["get_IsSelected", "flag"] } }),
  text: pattern(uia.UIA_TextPatternId, providers.ITextProvider, { flag: "hasText" }),
  toggle: pattern(uia.UIA_TogglePatternId, providers.IToggleProvider, { getters: { toggle: ["get_ToggleState", "int32"] } }),
  value: pattern(uia.UIA_ValuePatternId, providers.IValueProvider, { getters: { value: ["get_Value", "text"], readOnly: ["get_IsReadOnly", "flag"] } }),
  virtualizedItem: pattern(uia.UIA_VirtualizedItemPatternId, providers.IVirtualizedItemProvider, { flag: "realizes" }),
};

/** Adds the calls of `use`, which are skipped if the element lacks the pattern. Gives where its provider is stored. */
export function withPattern(
  program: Program,
  simple: Operand,
  { id, type }: Pick<Pattern, "id" | "type">,
  use?: (provider: Operand) => void,
): number {
  const { calls } = program;
  const unknown = calls.reserve();
  calls.method(Simple, "GetPatternProvider", [simple, id, unknown]);
  if (use) {
    const provider = queryInterface(program, { storedAt: unknown }, type);
    use({ storedAt: provider });
    release(program, provider);
  }
  release(program, unknown);
  return unknown;
}

type Reader = [name: Property, read: () => unknown];

/** Adds the calls that read an element, and gives a function that has its properties once they are made. */
export function readProperties(
  program: Program,
  simple: Operand,
  fragment: Operand,
  only?: readonly Property[],
): () => UiaProperties {
  const { calls } = program;
  const wants = (name?: string): boolean =>
    name !== undefined && (only?.includes(name as Property) ?? true);
  const readers: Reader[] = [];
  const ask = (object: Operand, name: Property, guard?: Guard): void => {
    if (!wants(name)) return;
    const variant = calls.reserve(VARIANT.size);
    // deno-fmt-ignore
    calls.method(Simple, "GetPropertyValue", [object, UIA_PROPERTIES[name], variant], guard);
    readers.push([
      name,
      TEXTS.includes(name)
        ? takeTextVariant(program, variant)
        : () => plainVariant(calls, variant),
    ]);
  };

  if (wants("runtimeId")) {
    const out = calls.reserve();
    const result = calls.method(Fragment, "GetRuntimeId", [fragment, out]);
    const read = takeIntegers(program, out);
    readers.push([
      "runtimeId",
      () => (unlessGone(calls.int32(result)), read()),
    ]);
  }
  for (const name of OF_ANY) ask(simple, name);
  if (!only) {
    const box = calls.reserve(32);
    const located = calls.method(Fragment, "get_BoundingRectangle", [
      fragment,
      box,
    ]);
    readers.push([
      "bounds",
      () => [0, 8, 16, 24].map((at) => calls.float64(box + at)),
    ]);
    for (const name of OF_REAL) ask(simple, name, ifSucceeded(located));
  }
  if (wants("window")) {
    const host = calls.reserve();
    // The provider of the window that it stands for may know the handle instead.
    calls.method(Simple, "get_HostRawElementProvider", [simple, host]);
    ask(simple, "window");
    ask({ storedAt: host }, "window");
    release(program, host);
  }
  for (const pattern of Object.values(PATTERNS) as Pattern[]) {
    readers.push(...readPattern(program, simple, pattern, wants));
  }

  return () => {
    const properties: UiaProperties = { api: "uia", patterns: true };
    for (const [name, read] of readers) {
      const value = read();
      if (value !== undefined) Reflect.set(properties, name, value);
    }
    return properties;
  };
}

function readPattern(
  program: Program,
  simple: Operand,
  pattern: Pattern,
  wants: (name?: string) => boolean,
): Reader[] {
  const { calls } = program;
  const getters = Object.entries(pattern.getters ?? {}).filter(([name]) =>
    wants(name)
  );
  if (getters.length === 0 && !wants(pattern.flag)) return [];
  const readers: Reader[] = [];
  const callGetters = (provider: Operand): void => {
    for (const [name, [method, type]] of getters) {
      const out = calls.reserve();
      const result = calls.method(pattern.type, method, [provider, out]);
      const read = readerOf(program, out, type);
      readers.push([
        name as Property,
        () => isFound() && !failed(calls.int32(result)) ? read() : undefined,
      ]);
    }
  };
  const found = withPattern(
    program,
    simple,
    pattern,
    getters.length > 0 ? callGetters : undefined,
  );
  const isFound = (): boolean => calls.pointer(found) !== 0;
  return pattern.flag ? [...readers, [pattern.flag, isFound]] : readers;
}

function readerOf(program: Program, out: number, type: Type): () => unknown {
  const { calls } = program;
  if (type === "text") return takeText(program, out);
  return () => type === "flag" ? calls.int32(out) !== 0 : calls[type](out);
}
