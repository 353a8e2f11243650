// The lines of an error that name other controls.
import { quote } from "../../base/text.ts";
import { detail } from "../../desktop/describe.ts";
import { similarity } from "../../desktop/near_misses.ts";
import type { Control } from "../model/control.ts";
import type { Search } from "../model/roles.ts";
import { type Finder, searchFor } from "./selector.ts";

const MAX_NEAREST = 5;
const MAX_LISTED = 30;
const MAX_SHOWN_LENGTH = 200;
// How many items are compared in a list whose items the locator did not ask for.
const ITEMS_COMPARED = 100;

/** Quotes a text, with its line breaks as `\n`. */
export function quoteLines(text: string): string {
  return quote(text.replaceAll("\n", "\\n"));
}

/** Quotes a text, or the start of a long one. */
export function quoteStart(text: string): string {
  return text.length <= MAX_SHOWN_LENGTH
    ? quoteLines(text)
    : `${
      quoteLines(text.slice(0, MAX_SHOWN_LENGTH))
    }… (${text.length} characters)`;
}

/** As in `button "OK" (id 1)`. */
export async function describeControl(control: Control): Promise<string> {
  const [name, id] = [await control.name(), control.id()];
  return [
    control.role,
    name && quoteStart(name),
    id && `(id ${quote(id).slice(1, -1)})`,
  ]
    .filter(Boolean).join(" ");
}

/** One control to a line, under `label`. */
export async function listControls(
  label: string,
  controls: readonly Control[],
): Promise<string> {
  const lines = await Promise.all(
    controls.slice(0, MAX_LISTED).map(describeControl),
  );
  if (controls.length > MAX_LISTED) {
    lines.push(`and ${controls.length - MAX_LISTED} more`);
  }
  return detail(label, lines.join(`\n${" ".repeat(14)}`) || "none");
}

/** The controls that come closest to matching `finder`, by role and by name. */
export async function nearestLine(
  finder: Finder,
  candidates: (search: Search) => Promise<Control[]>,
): Promise<string> {
  const search = searchFor(finder);
  const all = new Map(
    [
      ...await candidates({ limit: ITEMS_COMPARED }),
      ...await candidates(search),
    ]
      .map((control) => [control.key, control]),
  );
  const ranked = await Promise.all([...all.values()].map(async (control) => {
    const text = finder.by === "id" ? control.id() : await control.name();
    const isRightKind = search.roles?.includes(control.role) ?? text !== "";
    const likeness = finder.pattern === undefined
      ? 0
      : similarity(text, finder.pattern);
    return { control, score: likeness + (isRightKind ? 0.4 : 0) };
  }));
  const nearest = ranked
    .filter(({ control, score }) => score > 0 || control.role !== "pane")
    .sort((a, b) => b.score - a.score)
    .slice(0, MAX_NEAREST);
  return await listControls("nearest", nearest.map(({ control }) => control));
}
