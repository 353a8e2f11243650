import type { Facts } from "./facts.ts";
import { msaaFacts, type MsaaProperties } from "./msaa.ts";
import { uiaFacts, type UiaProperties } from "./uia.ts";

export type ElementProperties = MsaaProperties | UiaProperties;

export function factsOf(
  { properties }: { readonly properties: ElementProperties },
): Facts {
  return properties.api === "msaa"
    ? msaaFacts(properties)
    : uiaFacts(properties);
}
