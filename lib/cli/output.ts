import { printable } from "../base/text.ts";

/** Prints a value as JSON in which no character can act on a terminal. */
export function printJson(value: unknown, indent = 2): void {
  // Scripts find the same keys in every record.
  const json = JSON.stringify(value, (_key, field) => field ?? null, indent);
  printLines(json.split("\n").map(printable));
}

export function printLines(lines: readonly string[]): void {
  console.log("%s", lines.join("\n"));
}

const STYLES = { bold: 1, red: 31, green: 32, yellow: 33 };
export type Style = keyof typeof STYLES;

/** Colours text for a terminal, unless `NO_COLOR` is set. */
export function paint(style: Style, text: string): string {
  return Deno.noColor || !Deno.stdout.isTerminal()
    ? text
    : `\x1b[${STYLES[style]}m${text}\x1b[0m`;
}

export type Cell = string | number | undefined;

export function alignColumns(rows: readonly (readonly Cell[])[]): string[] {
  const texts = rows.map((row) =>
    row.map((cell) => printable(`${cell ?? "-"}`))
  );
  const widths: number[] = [];
  for (const row of texts) {
    row.forEach((text, at) =>
      widths[at] = Math.max(widths[at] ?? 0, widthOf(text))
    );
  }
  return texts.map((row) =>
    row.map((text, at) => text + " ".repeat(widths[at]! - widthOf(text)))
      .join("  ").trimEnd()
  );
}

const DOUBLE_WIDTH =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{20000}-\u{3fffd}]/gu;

/** How many columns of a terminal some text fills. */
function widthOf(text: string): number {
  return [...text.replace(/[\p{M}\p{Cf}]/gu, "").replace(DOUBLE_WIDTH, "  ")]
    .length;
}

export function printRecords<T>(
  records: readonly T[],
  columns: Record<string, (record: T) => Cell>,
  { json }: { json?: boolean },
): void {
  if (json) return printJson(records);
  const cells = Object.values(columns);
  const [head, ...rows] = alignColumns([
    Object.keys(columns),
    ...records.map((record) => cells.map((cell) => cell(record))),
  ]);
  printLines([paint("bold", head!), ...rows]);
}
