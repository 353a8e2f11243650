// Names a provider's unnamed fields after the labels beside them. No native calls.
import { intersect } from "../../../desktop/rectangles.ts";
import type { Role } from "../../model/roles.ts";
import { labelsOf } from "../messages/labels.ts";
import { type Facts, LABELLED_KINDS } from "./facts.ts";

interface Sibling {
  readonly role: Role;
  readonly facts: Facts;
  name: string;
}

export function nameFields(siblings: readonly Sibling[]): void {
  const isUnnamed = ({ role, name }: Sibling): boolean =>
    name === "" && LABELLED_KINDS.includes(role);
  if (!siblings.some(isUnnamed)) return;
  const placed = siblings.flatMap((node) => {
    const { role, facts: { bounds } } = node;
    return bounds ? [{ role, bounds, node }] : [];
  });
  siblings.forEach((node, at) => {
    if (!isUnnamed(node)) return;
    const before = siblings[at - 1];
    if (before?.role === "text" && goesByOrder(before, node)) {
      node.name = before.name;
      return;
    }
    const index = placed.findIndex((other) => other.node === node);
    for (const labels of index < 0 ? [] : labelsOf(placed, index)) {
      const names = new Set(
        labels.map(({ node }) => node.name).filter(Boolean),
      );
      // No name is better than the wrong one.
      if (names.size === 1) node.name = [...names][0]!;
      if (names.size > 0) return;
    }
  });
}

/** A provider does not give the reading direction. A label that comes first, and lies on the right, shows it. */
function goesByOrder(
  { facts: { bounds: label } }: Sibling,
  { facts: { bounds: field } }: Sibling,
): boolean {
  if (!label || !field) return true;
  return label.x >= field.x + field.width &&
    intersect({ ...label, x: field.x }, field).height > 0;
}
