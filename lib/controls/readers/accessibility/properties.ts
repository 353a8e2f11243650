import type { Facts } from "./facts.ts";
import { msaaFacts, type MsaaProperties } from "./msaa.ts";
import { uiaFacts, type UiaProperties } from "./uia.ts";

export type ElementProperties = MsaaProperties | UiaProperties;

const known = new WeakMap<object, Facts>();

export function factsOf(
  element: {
    readonly properties: ElementProperties;
    readonly corrections?: Partial<Facts>;
  },
): Facts {
  return known.getOrInsertComputed(element, () => {
    const { properties, corrections } = element;
    const facts = properties.api === "msaa"
      ? msaaFacts(properties)
      : uiaFacts(properties);
    return corrections ? { ...facts, ...corrections } : facts;
  });
}
