import type { Control } from "../model/control.ts";
import { NotReady } from "../model/errors.ts";
import { masked } from "../model/names.ts";
import { quoteStart } from "../query/explain.ts";
import { valueOf, wrongRole } from "../query/read.ts";
import { giveKeyboard, inputTo, sendKeys } from "./aim.ts";
import { editCell } from "./edit_cell.ts";
import type { Operation } from "./operation.ts";
import { readBack } from "./read_back.ts";

const FILLABLE = ["textbox", "combobox", "spinbutton", "datepicker"];

async function contentsOf(control: Control): Promise<string> {
  return control.role === "spinbutton"
    ? await control.text()
    : `${await valueOf(control)}`;
}

/** Lines of `text` end in `\n`. */
export async function fill(operation: Operation, text: string): Promise<void> {
  let isSecret = false;
  let expected = text;
  const control = await operation.until(async () => {
    const control = await operation.one();
    if (control.edit) {
      await editCell(operation, control, "text", (it) => fill(it, text));
      return undefined;
    }
    if (!FILLABLE.includes(control.role)) {
      throw wrongRole(control, "and takes no text");
    }
    const { readOnly, password = false } = await control.state();
    isSecret ||= password;
    if (readOnly) throw new NotReady("it is read-only");
    // This throws, before any key is sent, if the text could not be read back.
    if (!control.replaceText) await contentsOf(control);
    await giveKeyboard(operation, control);
    if (!control.replaceText) await retype(operation, control, text);
    else {
      const input = inputTo(operation, control);
      expected = await control.replaceText(text, input) ?? text;
    }
    return control;
  });
  if (!control) return;
  await readBack(operation, control, async (control) => {
    const actual = await contentsOf(control);
    // A field may become a password field only as it gets the focus, or a text.
    const { password } = await control.state();
    isSecret ||= password === true;
    operation.addToTitle(isSecret ? "" : ` with ${quoteStart(text)}`);
    if (actual === (password ? masked(expected.length) : expected)) return;
    return isSecret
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
