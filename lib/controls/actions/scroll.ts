import * as pointer from "../../desktop/input/pointer.ts";
import type { ScrollOptions } from "../../desktop/input/pointer_options.ts";
import { DesktopWindow } from "../../desktop/window.ts";
import { bodyOf, inputTime, prepare, spotIn } from "./aim.ts";
import type { Operation } from "./operation.ts";

export async function scroll(
  operation: Operation,
  options: ScrollOptions,
): Promise<void> {
  await operation.until(async () => {
    const control = await operation.one();
    await prepare(operation, control);
    const area = await bodyOf(control);
    await pointer.scroll(
      new DesktopWindow(area.window),
      { ...options, ...inputTime(operation) },
      spotIn(operation, control, area, options),
    );
  });
}
