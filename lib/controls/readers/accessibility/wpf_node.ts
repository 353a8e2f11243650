// A copy of one of WPF's elements, and small changes to it.
import type { Facts } from "./facts.ts";
import type { RawNode } from "./protocol.ts";
import type { UiaProperties } from "./uia.ts";

export interface WpfNode extends RawNode {
  readonly properties: UiaProperties;
  readonly children: readonly WpfNode[];
}

export function isWpf(node: RawNode): node is WpfNode {
  return node.properties.api === "uia" && node.properties.framework === "WPF";
}

export function corrected(
  node: WpfNode,
  corrections: Partial<Facts>,
  properties?: Partial<UiaProperties>,
): WpfNode {
  return {
    ...node,
    properties: { ...node.properties, ...properties },
    corrections: { ...node.corrections, ...corrections },
  };
}

export function without(
  node: WpfNode,
  isPart: (properties: UiaProperties) => boolean,
): WpfNode {
  const children = node.children.filter((child) => !isPart(child.properties));
  return { ...node, children };
}

export function holdsFocus({ properties, children }: WpfNode): boolean {
  return properties.focused === true || children.some(holdsFocus);
}
