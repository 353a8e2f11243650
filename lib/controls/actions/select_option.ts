import { matches, quote } from "../../base/text.ts";
import type { Control } from "../model/control.ts";
import { Impossible, NotReady } from "../model/errors.ts";
import { quoteStart } from "../query/explain.ts";
import { descendantsOf, oneNamed, valueOf, wrongRole } from "../query/read.ts";
import type { Pattern } from "../query/selector.ts";
import { clickOn, prepare } from "./aim.ts";
import { isChosen, isListOpen, withDropdowns } from "./dropdown.ts";
import { editCell } from "./edit_cell.ts";
import type { Operation } from "./operation.ts";
import { current, readBack } from "./read_back.ts";

export async function selectOption(
  operation: Operation,
  name: Pattern,
): Promise<void> {
  const optionIn = async (list: Control): Promise<Control> =>
    await oneNamed(await descendantsOf(list, "option", name), "option", name);
  // A list box's value has one line for each selected option.
  const shows = async (list: Control): Promise<boolean> =>
    !await isListOpen(list) &&
    `${await valueOf(list)}`.split("\n").some((line) =>
      matches(line.trim(), name)
    );

  // A combo box may not tell what it shows until its list has been opened.
  const showsAlready = (list: Control): Promise<boolean> =>
    shows(list).catch(async (error) => {
      const opens = (await list.state()).expanded === false;
      if (error instanceof Impossible && opens) return false;
      throw error;
    });

  await withDropdowns(operation, async (open) => {
    const clicked = await operation.until(async () => {
      let list = await operation.one();
      if (list.edit) {
        const choose = (it: Operation): Promise<void> => selectOption(it, name);
        return void await editCell(operation, list, "choice", choose);
      }
      if (list.role !== "combobox" && list.role !== "listbox") {
        throw wrongRole(list, "and not a combo box or a list box");
      }
      if (await showsAlready(list) && await isChosen(await optionIn(list))) {
        return;
      }
      await prepare(operation, list);
      // Many programs fill the list only as it opens.
      if (list.role === "combobox" && await open(list)) {
        list = await current(operation, list);
      }
      const option = await optionIn(list);
      if (!(await option.state()).enabled) {
        throw new NotReady(`the option ${quote(name)} is disabled`);
      }
      await clickOn(operation, option);
      return list;
    });
    if (!clicked) return;
    await readBack(
      operation,
      clicked,
      async (list) =>
        await shows(list)
          ? undefined
          : `it shows ${quoteStart(`${await valueOf(list)}`)}`,
    );
  });
}
