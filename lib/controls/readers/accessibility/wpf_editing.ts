// Editing a DataGrid's cells and a DatePicker with the mouse and keys, as a user does.
import { tryPoll } from "../../../base/wait.ts";
import type { Remaining } from "../../../desktop/worker_pool.ts";
import type { CellEditor, Control, Input } from "../../model/control.ts";
import { Impossible, NotReady } from "../../model/errors.ts";
import { withIso } from "../../model/iso_dates.ts";
import type { Role } from "../../model/roles.ts";

// Unlike Enter, it stays in the cell.
const COMMIT = "Ctrl+Enter";
const EDITOR_TIMEOUT = 1000;

const EDITORS = {
  text: ["textbox", "combobox", "datepicker"],
  choice: ["combobox"],
} satisfies Record<string, Role[]>;

/** Gives `cell` the keyboard, and gives it as it is then. */
async function makeCurrent(cell: Control, input: Input): Promise<Control> {
  if ((await cell.state()).readOnly) throw new NotReady("it is read-only");
  await cell.reveal!();
  cell = await cell.reread();
  // A second click would start to edit it.
  if ((await cell.state()).focused) return cell;
  const inner = await cell.children({});
  // A click would operate a control that a template has put there.
  if (inner.some(({ role }) => role !== "text")) await cell.focus!();
  else {
    const area = await cell.area("body");
    if (!area) throw new NotReady("it cannot be scrolled into view");
    await input.click(area, cell);
  }
  return await cell.reread();
}

async function hasFocus(controls: readonly Control[]): Promise<boolean> {
  const states = await Promise.all(controls.map((control) => control.state()));
  return states.some(({ focused }) => focused);
}

export async function toggleCell(cell: Control, input: Input): Promise<void> {
  cell = await makeCurrent(cell, input);
  await input.press("Space", cell);
  await input.press(COMMIT, cell);
}

export async function editCell(
  cell: Control,
  purpose: keyof typeof EDITORS,
  input: Input,
  remaining: Remaining,
): Promise<CellEditor> {
  const roles: Role[] = EDITORS[purpose];
  const editors = async (): Promise<Control[]> =>
    (await (await cell.reread()).children({ roles }))
      .filter(({ role }) => role !== "text");
  const cancel = async (): Promise<void> => {
    // With no editor open, Escape would cancel the dialog.
    if (await hasFocus(await editors())) await input.press("Escape", cell);
  };
  cell = await makeCurrent(cell, input);
  await input.press("F2", cell);
  const { timeout = 0, signal } = remaining();
  const opened = await tryPoll(async () => (await editors()).at(0), {
    timeout: Math.min(timeout, EDITOR_TIMEOUT),
    signal,
  });
  if (!opened) throw new NotReady("it opens no editor");
  const control = (await editors()).find(({ role }) => roles.includes(role));
  if (!control) {
    await cancel();
    throw new Impossible(
      purpose === "text" ? "it takes no text" : "it has no list to choose from",
      TypeError,
    );
  }
  return {
    control,
    cancel,
    commit: () => input.press(COMMIT, cell),
    async cellText(): Promise<string> {
      // An editor that stays open holds a text that the table has refused.
      if (await hasFocus(await editors())) {
        throw new NotReady(
          "the program refused the change: its editor stays open",
        );
      }
      return await (await cell.reread()).text();
    },
  };
}

/** A DatePicker reads ISO text in every culture. It keeps its date if it refuses the new one. */
export async function typeDate(iso: string, input: Input): Promise<void> {
  // This throws for a text that is no date. An empty one clears the picker.
  if (iso !== "") withIso(Temporal.Now.plainDateTimeISO(), iso, "date");
  for (const key of ["Ctrl+A", "Delete", ...iso, "Enter"]) {
    await input.press(key);
  }
}
