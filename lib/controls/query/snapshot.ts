// The control tree, as data and as text.
import type { Control, Role, Search, State } from "../model/control.ts";
import { Impossible } from "../model/errors.ts";
import { quoteLines } from "./explain.ts";

export interface TreeNode {
  readonly role: Role;
  readonly name: string;
  readonly id: string;
  readonly value?: string | number;
  /** Such as `checked` and `disabled`. */
  readonly states: readonly string[];
  readonly children: readonly TreeNode[];
  /** Whether it may have more items than were read. */
  readonly isCut?: boolean;
}

// Their children show it.
const WITHOUT_VALUE: readonly Role[] = ["listbox", "tree", "tablist"];

function statesOf(state: State): string[] {
  return [
    !state.enabled && "disabled",
    state.checked && (state.checked === "mixed" ? "mixed" : "checked"),
    state.selected && "selected",
    state.expanded && "expanded",
    state.readOnly && "read-only",
    state.password && "password",
    state.focused && "focused",
  ].filter((word) => typeof word === "string");
}

async function valueOf(control: Control): Promise<string | number | undefined> {
  if (WITHOUT_VALUE.includes(control.role)) return undefined;
  try {
    return await control.value?.();
  } catch (error) {
    // Some systems cannot report values, and the rest is still worth seeing.
    if (!(error instanceof Impossible)) throw error;
  }
}

export function readTree(
  controls: readonly Control[],
  search: Search = {},
): Promise<TreeNode[]> {
  return Promise.all(controls.map(async (control) => {
    const [name, state, value, children] = await Promise.all([
      control.name(),
      control.state(),
      valueOf(control),
      control.children(search).then((inner) => readTree(inner, search)),
    ]);
    return {
      role: control.role,
      name,
      id: control.id(),
      // Not even a password's length.
      value: state.password ? undefined : value,
      states: statesOf(state),
      children,
      isCut: children.length === search.limit || undefined,
    };
  }));
}

/** As in `checkbox "Samples" [checked]`. */
export function describeNode({ role, name, value, states }: TreeNode): string {
  return [
    role,
    name && quoteLines(name),
    value !== undefined && value !== "" &&
    `= ${typeof value === "string" ? quoteLines(value) : value}`,
    ...states.map((state) => `[${state}]`),
  ].filter(Boolean).join(" ");
}

/** One control to a line, indented under its parent. */
export function drawTree(
  nodes: readonly TreeNode[],
  describe: (node: TreeNode) => string = describeNode,
): string {
  const lines: string[] = [];
  const draw = (node: TreeNode, indent: string): void => {
    lines.push(indent + describe(node));
    for (const child of node.children) draw(child, `${indent}  `);
    if (node.isCut) lines.push(`${indent}  … any further items are left out`);
  };
  for (const node of nodes) draw(node, "");
  return lines.join("\n");
}
