// From a provider's elements to the controls that a user sees. No native calls.
import type { Bounds } from "../../../desktop/backend.ts";
import { intersect } from "../../../desktop/rectangles.ts";
import { nameOf } from "../../model/names.ts";
import { DATA_ROLES, type Role } from "../../model/roles.ts";
import { type ElementKind, type Facts, POPUP_KINDS } from "./facts.ts";
import { nameFields } from "./labels.ts";
import { factsOf } from "./properties.ts";
import type { PathSegment, RawNode } from "./protocol.ts";
import { asShown } from "./wpf.ts";
import { isWpf } from "./wpf_node.ts";

export interface Node {
  readonly role: Role;
  readonly facts: Facts;
  readonly path: readonly PathSegment[];
  readonly parent?: Node;
  readonly enabled: boolean;
  /** The part of it that is in view. */
  readonly view?: Bounds;
  /** The part that is in view of the list, tree or table around it. */
  readonly listView?: Bounds;
  /** The viewers around it that can be told to scroll, outermost first. */
  readonly scrollers: readonly Scroller[];
  /** Whether its list has to scroll to it, or to the item that it is in, before it can be used. */
  readonly isVirtual: boolean;
  name: string;
  /** Where its name is drawn, if the provider lists that as a text in it. */
  caption?: Bounds;
  children: Node[];
  /** The titles of its columns. */
  readonly columns: string[];
  /** Whether it has more children than these. */
  partial: boolean;
  /** Whether it is a list that was only looked into. */
  isSample?: boolean;
}

export interface Scroller {
  readonly path: readonly PathSegment[];
  readonly bounds: Bounds;
  readonly position: NonNullable<Facts["scroll"]>;
}

export interface Tree {
  readonly root: Node;
  readonly hostedNames: Map<number, string>;
}

/** Where elements are put: in `parent`, showing only what is within `clip`. */
interface Place {
  readonly parent: Node;
  readonly path: readonly PathSegment[];
  readonly clip?: Bounds;
  readonly listView?: Bounds;
  readonly scrollers: readonly Scroller[];
  readonly inView: boolean;
  readonly hostedNames: Map<number, string>;
}

const SCROLLING_KINDS: readonly ElementKind[] = ["listbox", "table", "tree"];
const ITEM_KINDS: readonly ElementKind[] = DATA_ROLES;
// deno-fmt-ignore
const CAPTIONED_KINDS: readonly ElementKind[] = [...ITEM_KINDS, "tab", "menuitem", "group", "text"];

export function buildTree(raw: RawNode): Tree {
  if (isWpf(raw)) raw = asShown(raw);
  const facts = factsOf(raw);
  const { kind, bounds } = facts;
  const role = isRole(kind) ? kind : "pane";
  const root = nodeOf(role, facts, { path: [], view: bounds, scrollers: [] });
  const hostedNames = new Map<number, string>();
  const clip = POPUP_KINDS.includes(kind) ? undefined : bounds;
  const listView = SCROLLING_KINDS.includes(kind) ? bounds : undefined;
  const place = { parent: root, path: [], clip, listView, hostedNames };
  fill(raw, { ...place, scrollers: scrollersIn(facts, [], []), inView: true });
  nameFields(root.children);
  return { root, hostedNames };
}

export function* nodesBelow(node: Node): Generator<Node> {
  for (const child of node.children) {
    yield child;
    yield* nodesBelow(child);
  }
}

/** The innermost node on `path`, whose segments came in the same reply as the tree. */
export function nodeAt(node: Node, path: readonly PathSegment[]): Node {
  const next = node.children.find((child) =>
    child.path.at(-1) === path[child.path.length - 1]
  );
  return next ? nodeAt(next, path) : node;
}

function isRole(kind: ElementKind): kind is Role {
  return kind !== "layout" && kind !== "decoration" && kind !== "header";
}

function nodeOf(
  role: Role,
  facts: Facts,
  { parent, ...position }: Pick<
    Node,
    "parent" | "path" | "view" | "listView" | "scrollers"
  >,
): Node {
  // Some providers name a cell after its column, and give its text as the value.
  const caption = role === "cell" && facts.value
    ? `${facts.value}`
    : facts.name;
  // The root may be a top-level window. If a modal dialog has disabled that, its controls stay enabled.
  const inherits = parent &&
    (parent.parent || !["pane", "dialog"].includes(parent.role));
  return {
    ...position,
    role,
    facts,
    parent,
    isVirtual: facts.isVirtual || (parent?.isVirtual ?? false),
    enabled: facts.state.enabled && (!inherits || parent.enabled),
    name: DATA_ROLES.includes(role) ? caption.trim() : nameOf(caption),
    children: [],
    columns: [],
    partial: false,
  };
}

/** Adds the children of `raw` to the place's parent. */
function fill(raw: RawNode, place: Place): void {
  place.parent.partial ||= raw.partial;
  place.parent.isSample ||= raw.isSample;
  for (const child of raw.children) {
    add(child, { ...place, path: [...place.path, child.segment] });
  }
}

function add(raw: RawNode, place: Place): void {
  const { parent, path, clip, listView, scrollers, hostedNames } = place;
  const facts = factsOf(raw);
  if (raw.hosts !== undefined) {
    const name = nameOf(facts.name);
    if (name && !hostedNames.has(raw.hosts)) hostedNames.set(raw.hosts, name);
    return facts.visibility === "hidden" ? undefined : fill(raw, place);
  }
  const kind = kindIn(parent, facts, raw);
  if (kind === "decoration" || !isVisible(kind, facts, place)) return;
  if (kind === "header") return;
  if (kind === "columnheader") parent.columns.push(facts.name.trim());
  const { bounds } = facts;
  const shown = place.inView && facts.visibility === "shown" &&
    !facts.isVirtual;
  const view = shown && bounds ? clipped(bounds, clip) : undefined;
  const isList = SCROLLING_KINDS.includes(facts.kind);
  const clips = facts.scrolls || isList;
  const inside = {
    ...place,
    clip: POPUP_KINDS.includes(kind) ? undefined : clips ? view ?? clip : clip,
    listView: isList ? view : POPUP_KINDS.includes(kind) ? undefined : listView,
    scrollers: scrollersIn(
      facts,
      path,
      POPUP_KINDS.includes(kind) ? [] : scrollers,
    ),
    inView: POPUP_KINDS.includes(kind) ||
      (!(clips && bounds) ? place.inView : view !== undefined),
  };
  if (kind === "layout") return fill(raw, inside);

  const node = nodeOf(kind, facts, { parent, path, view, listView, scrollers });
  fill(raw, { ...inside, parent: node });
  node.name = visibleName(node);
  nameFields(node.children);
  node.caption = node.children.find((child) => isCaptionOf(node, child))?.view;
  node.children = node.children.filter((child) => !isCaptionOf(node, child));
  parent.children.push(node);
}

function scrollersIn(
  { scroll: position, bounds, kind }: Facts,
  path: readonly PathSegment[],
  outer: readonly Scroller[],
): readonly Scroller[] {
  // A combo box scrolls a list that lies outside its own bounds.
  return position && bounds && kind !== "combobox"
    ? [...outer, { path, bounds, position }]
    : outer;
}

/** Toolkits disagree on the types of rows, cells and a combo box's list, so go by the parent. */
function kindIn(parent: Node, { kind, row }: Facts, raw: RawNode): ElementKind {
  const isPlain = ["pane", "option", "row"].includes(kind);
  switch (parent.role) {
    case "combobox":
      return kind === "listbox" || kind === "pane" ? "layout" : kind;
    case "table":
      if (kind === "header") return "columnheader";
      if (kind === "group" || (isPlain && isHeadingRow(raw, parent))) {
        return "layout";
      }
      if (!isPlain) return kind;
      return row !== undefined && raw.children.length === 0 && !raw.partial
        ? "cell"
        : "row";
    case "row":
      return isPlain || kind === "text" || kind === "textbox" ? "cell" : kind;
    default:
      return kind;
  }
}

/** Further down, a row's own heading may be all that was read of it. */
function isHeadingRow({ children }: RawNode, table: Node): boolean {
  const kinds = children.map((child) => factsOf(child).kind);
  return kinds.includes("header") &&
    kinds.every((kind) => kind === "header" || kind === "decoration") &&
    table.children.at(-1)?.role !== "row";
}

function isVisible(
  kind: ElementKind,
  { visibility, bounds }: Facts,
  { parent, clip }: Place,
): boolean {
  if (parent.role === "combobox" && (kind === "layout" || kind === "option")) {
    return true;
  }
  const { state, visibility: parentVisibility } = parent.facts;
  if (kind === "treeitem" && state.expanded === false) return false;
  if (visibility !== "unshown") return visibility !== "hidden";
  // It is hidden or scrolled away. If it lies within the view, it must be hidden.
  return ITEM_KINDS.includes(kind) || kind === "columnheader" ||
    parentVisibility !== "shown" ||
    (bounds !== undefined && !clipped(bounds, clip));
}

/** A row is named by its first cell, and an unnamed item by its text. */
function visibleName({ role, name, children }: Node): string {
  const first = (wanted: Role): Node | undefined =>
    children.find(({ role }) => role === wanted);
  if (role === "row") return first("cell")?.name || name;
  if (!ITEM_KINDS.includes(role)) return name;
  return name || (first("text")?.facts.name.trim() ?? "");
}

/** Toolkits list a control's caption once more, as a text inside it. */
function isCaptionOf(
  parent: Node,
  { role, name, facts, children }: Node,
): boolean {
  return role === "text" && facts.id === "" && children.length === 0 &&
    CAPTIONED_KINDS.includes(parent.role) &&
    [name, facts.name.trim()].includes(parent.name);
}

/** The part of `bounds` that lies within `clip`, if any does. */
function clipped(bounds: Bounds, clip = bounds): Bounds | undefined {
  const shared = intersect(bounds, clip);
  return shared.width > 0 && shared.height > 0 ? shared : undefined;
}
