// Selectors as the source code that makes them.
import { printable } from "../../base/text.ts";
import type { Pattern, Selector } from "./selector.ts";

/** A string or a RegExp as a literal, with nothing in it that a terminal would act on. */
export function literalOf(value: Pattern | number): string {
  return printable(
    value instanceof RegExp ? `${value}` : JSON.stringify(value),
  );
}

function callOf(selector: Selector): string {
  switch (selector.by) {
    case "role": {
      const { role, pattern } = selector;
      const options = pattern === undefined
        ? ""
        : `, { name: ${literalOf(pattern)} }`;
      return `getByRole("${role}"${options})`;
    }
    case "label":
      return `getByLabel(${literalOf(selector.pattern)})`;
    case "text":
      return `getByText(${literalOf(selector.pattern)})`;
    case "id": {
      const id = selector.pattern;
      return `getById(${/^-?[1-9]\d{0,14}$/.test(id) ? id : literalOf(id)})`;
    }
    case "hasText":
      return `filter({ hasText: ${literalOf(selector.pattern)} })`;
    case "index":
      return `nth(${selector.index})`;
  }
}

/** As in `ui.getByRole("row").nth(2)`, where `ui` is `scope`. */
export function locatorCode(
  scope: string,
  selectors: readonly Selector[],
): string {
  return [scope, ...selectors.map(callOf)].join(".");
}
