// The wording of differences, and of what could not be read.
import { printable } from "../../base/text.ts";
import type { Difference } from "./compare.ts";
import { isContainer } from "./tree.ts";

const MAX_LINES = 100;
const MARKS = { added: "+", changed: "~", removed: "-" };

export function changeOf({ before, after }: Difference): keyof typeof MARKS {
  return before && after ? "changed" : after ? "added" : "removed";
}

/** As in `2 added, 1 removed`. */
export function tally(differences: readonly Difference[]): string {
  const groups = Map.groupBy<string, Difference>(differences, changeOf);
  return Object.keys(MARKS).filter((change) => groups.has(change))
    .map((change) => `${groups.get(change)!.length} ${change}`).join(", ");
}

/** As in `~ C:\App\app.ini  10 bytes → 12 bytes`. */
export function diffLine(difference: Difference): string {
  const { path, before, after } = difference;
  const item = (after ?? before)!;
  const [was, is] = [before, after].map((item) =>
    item && (item.summary ?? `a ${item.kind}`)
  );
  const detail = !(was && is)
    ? !isContainer(item) && (is ?? was)
    : was === is
    ? `${is}, ${
      item.kind === "value" ? "with other data or type" : "written again"
    }`
    : `${was} → ${is}`;
  const name = isContainer(item) ? `${path}\\` : path;
  const line = `${MARKS[changeOf(difference)]} ${name}`;
  return printable(detail ? `${line}  ${detail}` : line);
}

/** The first of `items`, each on an indented line of its own. */
export function firstLines<T>(
  items: readonly T[],
  lineOf: (item: T) => string,
): string {
  const lines = items.slice(0, MAX_LINES).map(lineOf);
  const omitted = items.length - lines.length;
  if (omitted > 0) lines.push(`… and ${omitted} more`);
  return lines.map((line) => `\n  ${line}`).join("");
}

/** Completes "Cannot …: ". */
export function describeUnreadable(reasons: Map<string, string>): string {
  const lines = firstLines(
    [...reasons],
    ([path, reason]) => printable(`${path}  ${reason}`),
  );
  return `these cannot be read; list them in \`ignore\` if they do not matter${lines}`;
}
