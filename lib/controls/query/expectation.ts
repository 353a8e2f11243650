// What `assertControl` may be asked, and how an answer differs from that.
import { checkOptions, invalidArgument } from "../../base/arguments.ts";
import { matches, quote } from "../../base/text.ts";
import { detail } from "../../desktop/describe.ts";
import { quoteStart } from "./explain.ts";

/** What must hold of a control. At least one is needed. */
export interface ControlExpectation {
  /** `false` holds when nothing matches. */
  visible?: boolean;
  /** Whether it is enabled, even if a modal dialog is in the way. */
  enabled?: boolean;
  /** A check box that is partly checked is `"mixed"`. */
  checked?: boolean | "mixed";
  /** Of a tab, a row, an option or a tree item. */
  selected?: boolean;
  /** Of a tree item or a combo box. */
  expanded?: boolean;
  /** Whether it has the keyboard. */
  focused?: boolean;
  /** What it displays. A string matches whole, but for surrounding space. */
  text?: string | RegExp;
  /** As `value()` gives it. A number also matches its digits. */
  value?: string | number | RegExp;
  /** How many controls match. */
  count?: number;
  /** All of a table's rows, without the headings. */
  rows?: readonly (readonly (string | RegExp)[])[];
}

export type Property = keyof ControlExpectation;
type Rule = [isValid: (value: unknown) => boolean, expected: string];

const isPattern = (value: unknown): boolean =>
  typeof value === "string" || value instanceof RegExp;
const BOOLEAN: Rule = [(value) => typeof value === "boolean", "true or false"];

const RULES: Record<Property, Rule> = {
  visible: BOOLEAN,
  count: [
    (value) => Number.isInteger(value) && value as number >= 0,
    "a whole number, 0 or more",
  ],
  enabled: BOOLEAN,
  checked: [
    (value) => typeof value === "boolean" || value === "mixed",
    'true, false or "mixed"',
  ],
  selected: BOOLEAN,
  expanded: BOOLEAN,
  focused: BOOLEAN,
  text: [isPattern, "a string or a RegExp"],
  value: [
    (value) => isPattern(value) || Number.isFinite(value),
    "a string, a number or a RegExp",
  ],
  rows: [
    (rows) =>
      Array.isArray(rows) &&
      rows.every((row) => Array.isArray(row) && row.every(isPattern)),
    "a list of rows, each a list of strings",
  ],
};

/** The properties that `expected` asks about, in the order to check them. */
export function propertiesOf(expected: ControlExpectation): Property[] {
  const all = Object.keys(RULES) as Property[];
  checkOptions(expected, all, "what to expect of a control");
  // `undefined` is refused too. Ignoring it would make a check that cannot fail.
  const asked = all.filter((property) => property in expected);
  for (const property of asked) {
    const [isValid, valid] = RULES[property];
    if (!isValid(expected[property])) {
      throw invalidArgument(property, expected[property], valid);
    }
  }
  if (asked.length === 0) {
    throw new TypeError(
      `Cannot assert nothing of a control: give any of ${all.join(", ")}`,
    );
  }
  const { visible, count = visible === false ? 0 : 1 } = expected;
  const ofOne = asked.find((key) => key !== "visible" && key !== "count");
  if (ofOne && count !== 1) {
    throw new TypeError(
      `Cannot assert ${ofOne} of ${count} controls: it is a property of one`,
    );
  }
  return asked;
}

function show(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(show).join(", ")}]`;
  if (typeof value === "string") return quoteStart(value);
  return value instanceof RegExp ? quote(value) : `${value ?? "no such row"}`;
}

function agrees(expected: unknown, actual: unknown): boolean {
  if (Array.isArray(expected)) {
    return Array.isArray(actual) && expected.length === actual.length &&
      expected.every((part, at) => agrees(part, actual[at]));
  }
  return expected instanceof RegExp
    ? matches(`${actual}`, expected)
    : `${expected}` === `${actual}`;
}

function bothLines(expected: unknown, actual: unknown): string {
  return detail("expected", show(expected)) + detail("actual", show(actual));
}

/** Why `actual` is not what was expected, or `undefined` if it is. */
export function difference(
  property: Property,
  expected: unknown,
  actual: unknown,
): { reason: string; lines: string } | undefined {
  if (agrees(expected, actual)) return undefined;
  if (property === "text" && agrees(expected, `${actual}`.trim())) return;
  if (property !== "rows") {
    return {
      reason: `${property} differs`,
      lines: bothLines(expected, actual),
    };
  }
  const [wanted, rows] = [expected, actual] as [unknown[], unknown[]];
  let at = 0;
  while (agrees(wanted[at], rows[at])) at++;
  const counts = wanted.length === rows.length
    ? ""
    : `, and there are ${rows.length} rows instead of ${wanted.length}`;
  return {
    reason: `the row at index ${at} differs${counts}`,
    lines: bothLines(wanted[at], rows[at]),
  };
}
