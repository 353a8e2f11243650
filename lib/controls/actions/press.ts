import type { TypeOptions } from "../../desktop/input/keyboard.ts";
import type { Control } from "../model/control.ts";
import { NotReady } from "../model/errors.ts";
import { DATA_ROLES } from "../model/roles.ts";
import { quoteStart } from "../query/explain.ts";
import { clickOn, giveKeyboard, sendKeys } from "./aim.ts";
import type { Operation } from "./operation.ts";

/** A list acts on its selection, wherever its focus is. */
async function isPassedOver(control: Control): Promise<boolean> {
  if (!DATA_ROLES.includes(control.role)) return false;
  const isInRow = control.role === "cell" && !control.focus;
  const item = await (isInRow && control.parent || control).reread();
  return (await item.state()).selected === false;
}

/** Whether a report may name the keys that `control` gets. Ask once it has the focus, which may make it a password field. */
async function showsKeys(control: Control): Promise<boolean> {
  // Inside a window or a pane, a password field may have the focus.
  if (["window", "dialog", "pane"].includes(control.role)) return false;
  return !(await (await control.reread()).state()).password;
}

/** Presses a chord, or types a text. */
export async function pressOrType(
  operation: Operation,
  method: "press" | "type",
  keys: string,
  pace: TypeOptions = {},
): Promise<void> {
  // Tab and Enter may lead on to a password field.
  let isSecret = method === "type" && /[\t\r\n]/.test(keys);
  await operation.until(async () => {
    const control = await operation.one();
    await giveKeyboard(operation, control);
    if (await isPassedOver(control)) {
      await clickOn(operation, await control.reread());
    }
    const onFocus = async (): Promise<void> => {
      if (await isPassedOver(control)) throw new NotReady("it is not selected");
      isSecret ||= !await showsKeys(control);
      operation.addToTitle(isSecret ? "" : `: ${quoteStart(keys)}`);
    };
    await sendKeys(operation, control, method, keys, { ...pace, onFocus });
  });
}
