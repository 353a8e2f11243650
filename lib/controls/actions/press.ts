import { quote } from "../../base/text.ts";
import { giveKeyboard, sendKeys } from "./aim.ts";
import type { Operation } from "./operation.ts";

export async function press(
  operation: Operation,
  chord: string,
): Promise<void> {
  await operation.until(async () => {
    const control = await operation.one();
    // The report names the keys only where they cannot be a password. Inside a
    // window or a pane, a password field may have the focus.
    const isField = !["window", "dialog", "pane"].includes(control.role);
    if (isField && !(await control.state()).password) {
      operation.addToTitle(`: ${quote(chord)}`);
    }
    await giveKeyboard(operation, control);
    await sendKeys(operation, control, "press", chord);
  });
}
