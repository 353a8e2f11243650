import { checkOptions, invalidArgument } from "../base/arguments.ts";
import { matches, quote } from "../base/text.ts";
import { descendants } from "../process/tree.ts";
import { checkId } from "./arguments.ts";
import type { WindowFacts } from "./backend.ts";
import { describeId } from "./describe.ts";
import { backend } from "./platform.ts";

/** A `WindowQuery`, which cannot be named here because it refers to `DesktopWindow`. */
interface Query {
  title?: string | RegExp;
  className?: string | RegExp;
  pid?: number;
  descendantOf?: number;
  owner?: WindowFacts | number;
  visible?: boolean | "any";
}

export interface Criterion {
  /** Completes "a window with …". */
  describe(): string;
  holds(window: WindowFacts): boolean;
  /** What a window that fails has instead. */
  describeActual(window: WindowFacts): string;
  /** What the query asks of a title or class, for finding near misses. */
  readonly text?: { field: "title" | "className"; pattern: string | RegExp };
  /** Says little about which window is meant. */
  readonly weak?: boolean;
}

/** A set of processes that can change between polls. */
export interface ProcessSet {
  /** Completes "a window of …". */
  readonly description: string;
  pids(): Iterable<number>;
}

const KEYS = ["title", "className", "pid", "descendantOf", "owner", "visible"];

export function checkQuery(query: Query): void {
  checkOptions(query, KEYS, "a window query");
  for (const key of ["title", "className"] as const) {
    const value = query[key];
    if (value === undefined || value instanceof RegExp) continue;
    if (typeof value === "string") continue;
    throw invalidArgument(key, value, "a string or a RegExp");
  }
  const { pid, descendantOf, owner, visible } = query;
  if (pid !== undefined) checkId("pid", pid);
  if (descendantOf !== undefined) checkId("descendantOf", descendantOf);
  if (owner !== undefined) checkId("owner", idOf(owner));
  if (![undefined, true, false, "any"].includes(visible)) {
    throw invalidArgument("visible", visible, 'true, false or "any"');
  }
}

function idOf(window: WindowFacts | number): number {
  return (window as WindowFacts | null)?.id ?? window as number;
}

/**
 * The conditions of a query, for one poll of the desktop. Each costs a native
 * call per window, so those that rule out the most come first.
 */
export function criteriaOf(query: Query, among?: ProcessSet): Criterion[] {
  const { pid, title, className, owner, descendantOf, visible = true } = query;
  return [
    pid !== undefined && processCriterion(`pid ${pid}`, () => [pid]),
    title !== undefined && textCriterion("title", title),
    className !== undefined && textCriterion("className", className),
    owner !== undefined && ownerCriterion(idOf(owner)),
    among !== undefined &&
    processCriterion(`a process of ${among.description}`, () => among.pids()),
    descendantOf !== undefined && processCriterion(
      `a process in the tree of pid ${descendantOf}`,
      () => [descendantOf, ...descendants(descendantOf).map(({ pid }) => pid)],
    ),
    visible !== "any" && visibilityCriterion(visible),
    // A program's window is not its tooltip, unless that is asked for.
    among !== undefined && className === undefined && NO_TOOLTIP,
  ].filter((criterion) => criterion !== false);
}

const NO_TOOLTIP: Criterion = {
  weak: true,
  describe: () => "",
  holds: ({ id }) => !backend().isTooltip?.(id),
  describeActual: () => "is a tooltip",
};

function processCriterion(
  description: string,
  pids: () => Iterable<number>,
): Criterion {
  let known: Set<number> | undefined;
  return {
    describe: () => description,
    holds: ({ pid }) => (known ??= new Set(pids())).has(pid),
    describeActual: () => "belongs to another process",
  };
}

function textCriterion(
  field: "title" | "className",
  pattern: string | RegExp,
): Criterion {
  return {
    text: { field, pattern },
    describe: () =>
      `${field === "title" ? "title" : "class"} ${quote(pattern)}`,
    holds: (window) => matches(window[field], pattern),
    describeActual: ({ className }) =>
      field === "title" ? "has another title" : `has class ${quote(className)}`,
  };
}

function ownerCriterion(owner: number): Criterion {
  return {
    describe: () => `owner ${describeId(backend(), owner)}`,
    holds: ({ id }) => backend().owner(id) === owner,
    describeActual: ({ id }) =>
      backend().owner(id) ? "has another owner" : "has no owner",
  };
}

function visibilityCriterion(visible: boolean): Criterion {
  return {
    weak: true,
    describe: () => visible ? "visible" : "hidden",
    holds: ({ id }) => backend().visible(id) === visible,
    describeActual: () => visible ? "is hidden" : "is visible",
  };
}

/** As in `a visible window with title "Save" and pid 412`. */
export function describeCriteria(criteria: readonly Criterion[]): string {
  const adjective = criteria.find(({ weak }) => weak)?.describe();
  const conditions = criteria.filter(({ weak }) => !weak)
    .map((criterion) => criterion.describe()).join(" and ");
  return ["a", adjective, "window", conditions && `with ${conditions}`]
    .filter(Boolean).join(" ");
}

/** Those of `windows` that meet every criterion, tested lazily. */
export function* matching<W extends WindowFacts>(
  windows: Iterable<W>,
  criteria: readonly Criterion[],
): Generator<W, undefined> {
  for (const window of windows) {
    if (!criteria.every((criterion) => criterion.holds(window))) continue;
    // Reading these caches them, so they outlive the window. Both are blank if
    // it has gone already.
    const { pid, className } = window;
    if ((pid && className) || backend().exists(window.id)) yield window;
  }
}
