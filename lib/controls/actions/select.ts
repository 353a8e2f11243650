import { matches, quote } from "../../base/text.ts";
import type { Control } from "../model/control.ts";
import { Impossible, NotReady } from "../model/errors.ts";
import { listControls, quoteStart } from "../query/explain.ts";
import { clickOn, prepare } from "./aim.ts";
import type { Operation } from "./operation.ts";
import { descendantsOf, flagOf, valueOf, wrongRole } from "../query/read.ts";
import { current, readBack } from "./read_back.ts";
import { find, type Pattern } from "../query/selector.ts";
import { withDropdowns } from "./dropdown.ts";

async function isListOpen(box: Control | undefined): Promise<boolean> {
  return box?.role === "combobox" && (await box.state()).expanded === true;
}

/** An open list shows the option under the pointer as selected. */
async function isChosen(item: Control): Promise<boolean> {
  return await flagOf(item, "selected") === true &&
    !await isListOpen(item.dropdown);
}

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
      await clickOn(operation, item);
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

/** The one of `controls` that has a name. */
export async function oneNamed(
  controls: readonly Control[],
  role: "option" | "menuitem",
  pattern: Pattern,
): Promise<Control> {
  const found = await find(controls, { by: "role", role, pattern });
  if (found.length === 1) return found[0]!;
  const kind = role === "option" ? "option" : "menu item";
  if (found.length === 0) {
    throw new NotReady(
      `there is no ${kind} ${quote(pattern)}`,
      () => listControls("there are", controls),
    );
  }
  throw new Impossible(
    `${found.length} ${kind}s match ${quote(pattern)}${await listControls(
      "matches",
      found,
    )}`,
  );
}

export async function selectOption(
  operation: Operation,
  name: Pattern,
): Promise<void> {
  const optionIn = async (list: Control): Promise<Control> =>
    await oneNamed(await descendantsOf(list, "option"), "option", name);
  // A list box with several selected options has one to a line.
  const shows = async (list: Control): Promise<boolean> => {
    const [value, isOpen] = await Promise.all([
      valueOf(list),
      isListOpen(list),
    ]);
    return !isOpen &&
      `${value}`.split("\n").some((line) => matches(line.trim(), name));
  };

  await withDropdowns(operation, async (open) => {
    const clicked = await operation.until(async () => {
      let list = await operation.one();
      if (list.role !== "combobox" && list.role !== "listbox") {
        throw wrongRole(list, "and not a combo box or a list box");
      }
      if (await shows(list) && await isChosen(await optionIn(list))) return;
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
