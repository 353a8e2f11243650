import { NotReady } from "../model/errors.ts";
import { clickOn, inputTo, prepare } from "./aim.ts";
import { isChosen, withDropdowns } from "./dropdown.ts";
import type { Operation } from "./operation.ts";
import { readBack } from "./read_back.ts";

export async function select(operation: Operation): Promise<void> {
  await withDropdowns(operation, async (open) => {
    const clicked = await operation.until(async () => {
      const item = await operation.one();
      // A second click would start renaming it, or deselect it.
      if (await isChosen(item)) return undefined;
      await prepare(operation, item);
      if (item.dropdown && await open(item.dropdown)) {
        throw new NotReady("its list has only just opened");
      }
      if (item.select) await item.select(inputTo(operation, item));
      else await clickOn(operation, item);
      return item;
    });
    if (!clicked) return;
    await readBack(
      operation,
      clicked,
      async (item) => await isChosen(item) ? undefined : "it is not selected",
    );
  });
}
