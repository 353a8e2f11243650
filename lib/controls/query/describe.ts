// A locator in words, for errors and reports.
import { quote } from "../../base/text.ts";
import { isFinder, type Selector } from "./selector.ts";

/** As in `button "OK" in dialog "Save"`. */
export function describeSelectors(selectors: readonly Selector[]): string {
  const parts: string[] = [];
  for (const selector of selectors) {
    const subject = isFinder(selector) ? "" : parts.pop() ?? "window";
    parts.push(describeSelector(selector, subject));
  }
  return parts.reverse().join(" in ") || "the window";
}

function describeSelector(selector: Selector, subject: string): string {
  switch (selector.by) {
    case "role":
      return selector.pattern === undefined
        ? selector.role
        : `${selector.role} ${quote(selector.pattern)}`;
    case "label":
      return `the control labelled ${quote(selector.pattern)}`;
    case "text":
      return `the text ${quote(selector.pattern)}`;
    case "id":
      return `the control with id ${quote(selector.pattern)}`;
    case "hasText":
      return `${subject} that has the text ${quote(selector.pattern)}`;
    case "index":
      return `${subject} (${
        { 0: "first", [-1]: "last" }[selector.index] ??
          `index ${selector.index}`
      })`;
  }
}
