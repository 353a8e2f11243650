// Finds and reads a provider's elements in the program, as many as it can with each list of calls.
import * as uia from "../../win32/uiautomationcore.ts";
import {
  IRawElementProviderFragment as Fragment,
  IRawElementProviderSimple as Simple,
} from "../../win32/uiautomationcore_providers.ts";
import type {
  UiaProperties,
  UiaProperty,
} from "../readers/accessibility/uia.ts";
import {
  required,
  scopedResource,
} from "../readers/accessibility/worker/calls.ts";
import { readProperties } from "./provider_properties.ts";
import type { Operand } from "./remote_calls.ts";
import { type Program, queryInterface } from "./remote_values.ts";

// As many elements as one list of calls has room for.
const AT_ONCE = 48;
// The children that are looked for along with their parent, which for most saves a list.
const AHEAD = 8;
// Windows starts the runtime id of a window's elements with this and its handle.
export const WINDOW_ID = 42;

/** A window's provider, for one request. */
export interface Session extends Program {
  readonly window: number;
}

/** Adds the call that stores the element after `from`, or the first one, at `out`. Gives the address of its result. */
export type Step = (from: Operand | undefined, out: number) => number;

/** Where a number of steps have led. */
export interface Stretch {
  readonly references: readonly number[];
  readonly isLast: boolean;
  /** The failure that ended it, or 0. */
  readonly hresult: number;
}

export interface Found {
  readonly properties: UiaProperties;
  readonly simple: number;
  /** 0 for a provider that is only its window's. */
  readonly fragment: number;
  readonly firstChildren?: Stretch;
}

/** Has `reference` released at the end of the scope. */
export function kept({ calls }: Program, reference: number): number {
  if (reference) {
    scopedResource({ [Symbol.dispose]: () => calls.discard(reference) });
  }
  return reference;
}

export function childStep({ calls }: Program, parent: Operand): Step {
  return (from, out) =>
    calls.method(
      Fragment,
      "Navigate",
      from === undefined
        ? [parent, uia.NavigateDirection_FirstChild, out]
        : [from, uia.NavigateDirection_NextSibling, out],
    );
}

function takeSteps(
  program: Program,
  step: Step,
  count: number,
  from?: Operand,
): () => Stretch {
  const { calls } = program;
  const steps = Array.from({ length: count }, () => {
    const out = calls.reserve();
    const result = step(from, out);
    from = { storedAt: out };
    return { out, result };
  });
  return () => {
    const references = steps.map(({ out }) => kept(program, calls.pointer(out)))
      .filter(Boolean);
    const next = steps[references.length];
    return {
      references,
      isLast: !!next,
      hresult: next ? calls.int32(next.result) : 0,
    };
  };
}

/** Reads the elements that `references` point to, through any of their interfaces. */
export function readElements(
  session: Session,
  references: readonly number[],
  only?: readonly UiaProperty[],
): Found[] {
  const { calls, window } = session;
  if (references.length === 0) return [];
  return calls.run(() => {
    const readers = references.map((reference) => {
      const simple = { storedAt: queryInterface(session, reference, Simple) };
      const fragment = {
        storedAt: queryInterface(session, reference, Fragment),
      };
      const read = readProperties(session, simple, fragment, only);
      // Whoever asks whether it holds items goes on to its children.
      const children = (only?.includes("holdsItems") ?? true)
        ? takeSteps(session, childStep(session, fragment), AHEAD)
        : undefined;
      return (): Found => ({
        simple: kept(session, calls.pointer(simple.storedAt)),
        fragment: kept(session, calls.pointer(fragment.storedAt)),
        firstChildren: children?.(),
        properties: withWholeId(read(), window),
      });
    });
    return () => readers.map((read) => read());
  });
}

function withWholeId(properties: UiaProperties, root: number): UiaProperties {
  const { runtimeId, window } = properties;
  if (runtimeId?.[0] === uia.UiaAppendRuntimeId) {
    runtimeId.splice(0, 1, WINDOW_ID, root);
  } else if (!runtimeId && window) properties.runtimeId = [WINDOW_ID, window];
  return properties;
}

/** The elements that `step` leads to, each from the one before. Without `all`, they are fetched a few at a time. */
export function* walk(
  session: Session,
  step: Step,
  { all, only, start }: {
    all: boolean;
    only?: readonly UiaProperty[];
    start?: Stretch;
  },
): Generator<Found> {
  const count = all ? AT_ONCE : AHEAD;
  const next = (from?: number): Stretch =>
    session.calls.run(() => takeSteps(session, step, count, from));
  for (
    let stretch = start ?? next();;
    stretch = next(stretch.references.at(-1))
  ) {
    required("A step to the next element", stretch.hresult);
    yield* readElements(session, stretch.references, only);
    if (stretch.isLast) return;
  }
}
