// Filling and pressing keys.
import { quote } from "../../base/text.ts";
import { backend } from "../../desktop/platform.ts";
import type { Control } from "../model/control.ts";
import { NotReady } from "../model/errors.ts";
import { quoteStart } from "../query/explain.ts";
import { focus, prepare, sendKeys } from "./aim.ts";
import { masked } from "../model/names.ts";
import type { Operation } from "./operation.ts";
import { valueOf, wrongRole } from "../query/read.ts";
import { readBack } from "./read_back.ts";

async function giveKeyboard(
  operation: Operation,
  control: Control,
): Promise<void> {
  await prepare(operation, control);
  await control.reveal?.();
  // A copy has its place at hand. Any other is measured only for a trace.
  const area = control.reread && await control.area("body");
  operation.step.setTarget(() =>
    area?.bounds ?? backend().bounds(control.window)
  );
  await focus(operation, control);
}

async function contentsOf(control: Control): Promise<string> {
  return control.role === "spinbutton"
    ? await control.text()
    : `${await valueOf(control)}`;
}

/** Lines of `text` end in `\n`. */
export async function fill(operation: Operation, text: string): Promise<void> {
  const { control, password } = await operation.until(async () => {
    const control = await operation.one();
    if (!["textbox", "combobox", "spinbutton"].includes(control.role)) {
      throw wrongRole(control, "and takes no text");
    }
    const { readOnly, password } = await control.state();
    if (!password) operation.addToTitle(` with ${quoteStart(text)}`);
    if (readOnly) throw new NotReady("it is read-only");
    // What cannot be read back is not changed.
    if (!control.replaceText) await contentsOf(control);
    await giveKeyboard(operation, control);
    if (control.replaceText) await control.replaceText(text);
    else await retype(operation, control, text);
    return { control, password };
  });
  await readBack(operation, control, async (control) => {
    const actual = await contentsOf(control);
    if (actual === (password ? masked(text.length) : text)) return;
    return password
      ? "it holds a password of another length"
      : `it holds ${quoteStart(actual)}`;
  });
}

async function retype(
  operation: Operation,
  control: Control,
  text: string,
): Promise<void> {
  await sendKeys(operation, control, "press", "Ctrl+A");
  if (text === "") await sendKeys(operation, control, "press", "Delete");
  else await sendKeys(operation, control, "type", text);
}

export async function press(
  operation: Operation,
  chord: string,
): Promise<void> {
  await operation.until(async () => {
    const control = await operation.one();
    // In a window or a pane, a password field may have the focus.
    const isField = !["window", "dialog", "pane"].includes(control.role);
    if (isField && !(await control.state()).password) {
      operation.addToTitle(`: ${quote(chord)}`);
    }
    await giveKeyboard(operation, control);
    await sendKeys(operation, control, "press", chord);
  });
}
