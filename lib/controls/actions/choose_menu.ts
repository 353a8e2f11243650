import { quote } from "../../base/text.ts";
import { backend } from "../../desktop/platform.ts";
import { MIN_ANSWER_TIMEOUT } from "../../desktop/worker_pool.ts";
import type { Control } from "../model/control.ts";
import { Impossible, NotReady } from "../model/errors.ts";
import { descendantsOf, oneNamed } from "../query/read.ts";
import { readScope } from "../query/resolve.ts";
import type { Pattern } from "../query/selector.ts";
import { controlsBackend } from "../readers/backend.ts";
import { clickOn, prepare, topLevelOf } from "./aim.ts";
import type { Operation } from "./operation.ts";

/** The items of each popup that is an open menu, topmost first. */
async function openMenus(operation: Operation): Promise<Control[][]> {
  const system = backend();
  const isPopup = (id: number): boolean =>
    system.input!.isPopup(id) && id !== system.foreground();
  const read = operation.open();
  const windows = await readScope(
    operation.query.scope,
    (id) => isPopup(id) ? read(id) : Promise.resolve(undefined),
  );
  const menus = await Promise.all(
    windows.flat().map((window) => descendantsOf(window, "menuitem")),
  );
  return menus.filter((items) => items.length > 0);
}

async function menuBarItems(operation: Operation): Promise<Control[]> {
  const items = await descendantsOf(await operation.one(), "menuitem");
  if (items.length === 0) {
    throw new NotReady("it has no menu, and none is open");
  }
  return items;
}

function wrongLength(name: Pattern, isLast: boolean): Impossible {
  return new Impossible(
    `the menu item ${quote(name)} ${
      isLast ? "opens a submenu; name an item of that too" : "has no submenu"
    }`,
  );
}

/** One attempt to follow a path of menus. If it fails, `close` closes what it opened. */
class Descent {
  readonly #operation: Operation;
  /** The items seen so far. Any other item belongs to a submenu that has just opened. */
  readonly #known = new Set<string>();
  /** An item of the outermost menu that is open. */
  #outermost: Control | undefined;
  #clicks = 0;

  constructor(operation: Operation) {
    this.#operation = operation;
  }

  async follow(path: readonly Pattern[]): Promise<void> {
    const operation = this.#operation;
    const menus = await openMenus(operation);
    for (const { key } of menus.flat()) this.#known.add(key);
    this.#outermost = menus[0]?.[0];
    let items = menus[0] ?? await menuBarItems(operation);
    for (const [level, name] of path.entries()) {
      const isLast = level === path.length - 1;
      // Programs update a menu as it opens, so each attempt opens a menu bar's
      // menu afresh. A context menu cannot be reopened, so wait for its item.
      if (menus.length === 0) await this.#click(items, name, isLast);
      else {
        await operation.until(async () => {
          const [topmost = []] = await openMenus(operation);
          await this.#click(topmost, name, isLast);
        });
      }
      if (!isLast) items = await operation.until(() => this.#submenu(name));
    }
  }

  async #click(
    items: Control[],
    name: Pattern,
    isLast: boolean,
  ): Promise<void> {
    for (const { key } of items) this.#known.add(key);
    const item = await oneNamed(items, "menuitem", name);
    const { enabled, hasSubmenu } = await item.state();
    if (!enabled) {
      throw new NotReady(`the menu item ${quote(name)} is disabled`);
    }
    // A path that is too short runs no command, and one that is too long runs the wrong one.
    if (hasSubmenu === isLast) {
      throw wrongLength(name, isLast);
    }
    await prepare(this.#operation, item);
    await clickOn(this.#operation, item);
    this.#outermost ??= item;
    this.#clicks++;
    // Some menus do not tell, or get their items only as they open.
    if (isLast && hasSubmenu === undefined && await this.#hasOpenedMenu()) {
      throw wrongLength(name, isLast);
    }
  }

  async #hasOpenedMenu(): Promise<boolean> {
    try {
      const [popup = []] = await openMenus(this.#operation);
      return popup.some(({ key }) => !this.#known.has(key));
    } catch (error) {
      // The command has closed a window, or ended the program. It must not run again.
      if (error instanceof NotReady || error instanceof Impossible) {
        return false;
      }
      throw error;
    }
  }

  async #submenu(name: Pattern): Promise<Control[]> {
    const isNew = ({ key }: Control): boolean => !this.#known.has(key);
    const operation = this.#operation;
    const [popup = []] = await openMenus(operation);
    // Some toolkits draw a menu inside its window.
    const items = popup.some(isNew)
      ? popup
      : await descendantsOf(await operation.one(), "menuitem");
    if (items.some(isNew)) return items.filter(isNew);
    throw new NotReady(`the menu ${quote(name)} did not open`);
  }

  async close(): Promise<void> {
    const item = this.#outermost;
    if (!item || await controlsBackend().closeMenu(item.window)) return;
    for (let level = 0; level < this.#clicks; level++) {
      await topLevelOf(item).press("Escape", { timeout: MIN_ANSWER_TIMEOUT });
    }
  }
}

export async function chooseMenu(
  operation: Operation,
  path: readonly Pattern[],
): Promise<void> {
  await operation.until(async () => {
    const descent = new Descent(operation);
    try {
      await descent.follow(path);
    } catch (error) {
      // The first error is the one that explains the failure.
      await descent.close().catch(() => {});
      throw error;
    }
  });
}
