import type { WindowFacts } from "./backend.ts";
import { detail } from "./describe.ts";
import type { Criterion } from "./query.ts";

const MAX_SHOWN = 5;

// Enough to compare by, however long a title is.
const COMPARED_LENGTH = 256;

/** The lines of an error that list the windows closest to meeting `criteria`. */
export function nearMisses(
  windows: readonly WindowFacts[],
  criteria: readonly Criterion[],
): string {
  const ranked = windows.map((window) => {
    const failed = criteria.filter((criterion) => !criterion.holds(window));
    let score = 0;
    for (const criterion of criteria) {
      const { text, weak } = criterion;
      if (!failed.includes(criterion)) score += weak ? 0.2 : 1;
      else if (text) {
        score += 0.75 * similarity(window[text.field], text.pattern);
      }
    }
    return { window, failed, score };
  })
    // Every program has hidden helper windows, which are rarely what was meant.
    .filter(({ window, score }) => score >= 0.5 || window.visible)
    .sort((a, b) => b.score - a.score);

  const lines = ranked.slice(0, MAX_SHOWN).map(({ window, failed }) => {
    const reasons = failed.map((criterion) => criterion.describeActual(window));
    return `${window} ${reasons.join(", ") || "matches, but came too late"}`;
  });
  if (ranked.length > MAX_SHOWN) {
    lines.push(`and ${ranked.length - MAX_SHOWN} more`);
  }
  return detail("nearest", lines.join(`\n${" ".repeat(14)}`) || "no window");
}

/** From 0 to 1: the share of adjacent letter pairs that the two have in common. */
export function similarity(text: string, pattern: string | RegExp): number {
  const ours = pairsOf(text);
  const theirs = pairsOf(
    typeof pattern === "string" ? pattern : pattern.source,
  );
  const shared = ours.intersection(theirs).size;
  return shared && 2 * shared / (ours.size + theirs.size);
}

function pairsOf(text: string): Set<string> {
  const padded = ` ${text.slice(0, COMPARED_LENGTH).toLowerCase()} `;
  return new Set(
    Array.from(
      { length: padded.length - 1 },
      (_, at) => padded.slice(at, at + 2),
    ),
  );
}
