import type { Application } from "../application/application.ts";
import { checkNumber, invalidArgument } from "../base/arguments.ts";
import { quote } from "../base/text.ts";
import type { WaitOptions } from "../base/wait.ts";
import {
  checkPointerOptions,
  checkScrollOptions,
  type ClickOptions,
  type PointerOptions,
  type ScrollOptions,
} from "../desktop/input/pointer_options.ts";
import type { Bounds } from "../desktop/backend.ts";
import {
  checkTypeOptions,
  type TypeOptions,
} from "../desktop/input/keyboard.ts";
import { keystrokesOf, parseChord } from "../desktop/keys.ts";
import { encodePng } from "../desktop/png.ts";
import type { DesktopWindow, WindowQuery } from "../desktop/window.ts";
import { boundsOf } from "./actions/bounds.ts";
import { setChecked } from "./actions/check.ts";
import { chooseMenu } from "./actions/choose_menu.ts";
import { choosePath } from "./actions/choose_path.ts";
import { clickOrHover } from "./actions/click.ts";
import { close } from "./actions/close.ts";
import { dragTo } from "./actions/drag_to.ts";
import { setExpanded } from "./actions/expand.ts";
import { fill } from "./actions/fill.ts";
import { type Operation, runOperation } from "./actions/operation.ts";
import { pressOrType } from "./actions/press.ts";
import { capturePixels } from "./actions/screenshot.ts";
import { scroll } from "./actions/scroll.ts";
import { select } from "./actions/select.ts";
import { selectOption } from "./actions/select_option.ts";
import { setValue } from "./actions/set_value.ts";
import type { Locator } from "./locator.ts";
import type { Control } from "./model/control.ts";
import { withLineFeeds } from "./model/names.ts";
import {
  columnsOf,
  flagOf,
  rowsOf,
  shownValueOf,
  textOf,
} from "./query/read.ts";
import { describeSelectors } from "./query/describe.ts";
import type { Query } from "./query/resolve.ts";
import { scopeOf } from "./query/scope.ts";
import type { Pattern, Selector } from "./query/selector.ts";
import { snapshotOf } from "./query/snapshot.ts";
import { checkPattern, LocatorSteps } from "./steps.ts";

/**
 * A locator for the controls of an application, a window or the windows that
 * match a query. An application covers all windows of its process tree. A
 * window or a query also covers the dialogs and popups that it owns.
 *
 * @throws {TypeError} If `scope` is none of these.
 * @example
 * ```ts
 * import { launch, within } from "@winrig/winrig";
 *
 * await using setup = await launch("./MyApp-setup.exe");
 * const ui = within(setup);
 * await ui.getByRole("checkbox", { name: /accept/ }).check();
 * await ui.getByRole("button", { name: "Next >" }).click();
 * ```
 */
export function within(
  scope: Application | DesktopWindow | WindowQuery,
): Locator {
  return new ControlLocator({ scope: scopeOf(scope), selectors: [] });
}

function checkPath(
  kind: string,
  path: readonly Pattern[],
  example: string,
): Pattern[] {
  if (!Array.isArray(path) || path.length === 0) {
    throw invalidArgument(`${kind} path`, path, `a list such as ${example}`);
  }
  return path.map((name) => checkPattern(`${kind} item's name`, name));
}

export class ControlLocator extends LocatorSteps implements Locator {
  readonly #query: Query;

  constructor(query: Query) {
    super();
    this.#query = query;
  }

  static queryOf(locator: Locator): Query {
    if (locator instanceof ControlLocator) return locator.#query;
    throw invalidArgument("a locator", locator, "one that within() made");
  }

  protected followedBy(selector: Selector): Locator {
    const { scope, selectors } = this.#query;
    return new ControlLocator({ scope, selectors: [...selectors, selector] });
  }

  /** `verb` completes "Cannot … the control". */
  #run<Args extends unknown[], T>(
    verb: string,
    options: WaitOptions,
    action: (operation: Operation, ...args: Args) => Promise<T>,
    ...args: Args
  ): Promise<T> {
    const plan = { query: this.#query, verb, options };
    return runOperation(plan, (operation) => action(operation, ...args));
  }

  /** For a method that has options of its own, and has checked them. */
  #runChecked(
    verb: string,
    options: WaitOptions,
    action: (operation: Operation) => Promise<void>,
  ): Promise<void> {
    const keys = Object.keys(options);
    return runOperation({ query: this.#query, verb, options, keys }, action);
  }

  #read<T>(
    what: string,
    options: WaitOptions,
    read: (control: Control) => Promise<T>,
  ): Promise<T> {
    return this.#run(
      `read ${what} of`,
      options,
      (operation) =>
        operation.until(async () => await read(await operation.one())),
    );
  }

  async click(options: ClickOptions = {}): Promise<void> {
    checkPointerOptions("click", options, ["button", "count"]);
    await this.#runChecked(
      "click",
      options,
      (operation) => clickOrHover(operation, "click", options),
    );
  }

  async scroll(options: ScrollOptions): Promise<void> {
    checkScrollOptions(this, options);
    await this.#runChecked(
      "scroll",
      options,
      (operation) => scroll(operation, options),
    );
  }

  async dragTo(target: Locator, options: PointerOptions = {}): Promise<void> {
    const query = ControlLocator.queryOf(target);
    checkPointerOptions("drag", options);
    await this.#runChecked(
      `drag onto ${target} from`,
      options,
      (operation) => dragTo(operation, query, options),
    );
  }

  async type(text: string, options: TypeOptions = {}): Promise<void> {
    keystrokesOf(text);
    checkTypeOptions(options);
    const { delay, timeout } = options;
    // Only a timeout that was given covers the whole text.
    const pace = timeout === undefined ? { delay, timeout } : { delay };
    await this.#runChecked(
      "type into",
      options,
      (operation) => pressOrType(operation, "type", text, pace),
    );
  }

  hover(options: WaitOptions = {}): Promise<void> {
    return this.#run("hover over", options, clickOrHover, "hover", {});
  }

  async fill(text: string, options: WaitOptions = {}): Promise<void> {
    // The text may be a password, so the error does not show it.
    if (typeof text !== "string" || text.includes("\0")) {
      throw new TypeError(
        `Cannot fill ${this}: the text must be a string, without a NUL`,
      );
    }
    await this.#run("fill", options, fill, withLineFeeds(text));
  }

  async press(chord: string, options: WaitOptions = {}): Promise<void> {
    parseChord(chord);
    await this.#run("press keys in", options, pressOrType, "press", chord);
  }

  check(options: WaitOptions = {}): Promise<void> {
    return this.#run("check", options, setChecked, true);
  }

  uncheck(options: WaitOptions = {}): Promise<void> {
    return this.#run("uncheck", options, setChecked, false);
  }

  async selectOption(name: Pattern, options: WaitOptions = {}): Promise<void> {
    const verb = `select ${quote(checkPattern("an option's name", name))} in`;
    await this.#run(verb, options, selectOption, name);
  }

  select(options: WaitOptions = {}): Promise<void> {
    return this.#run("select", options, select);
  }

  expand(options: WaitOptions = {}): Promise<void> {
    return this.#run("expand", options, setExpanded, true);
  }

  collapse(options: WaitOptions = {}): Promise<void> {
    return this.#run("collapse", options, setExpanded, false);
  }

  async setValue(value: number, options: WaitOptions = {}): Promise<void> {
    checkNumber(
      value,
      Number.isFinite,
      (shown) => `Cannot set ${this} to ${shown}: it must be a finite number`,
    );
    await this.#run("set", options, setValue, value);
  }

  async chooseMenu(
    path: readonly Pattern[],
    options: WaitOptions = {},
  ): Promise<void> {
    const names = checkPath("a menu", path, '["File", "Save As"]');
    const verb = `choose ${names.map(quote).join(" > ")} in`;
    await this.#run(verb, options, chooseMenu, names);
  }

  async choosePath(
    path: readonly Pattern[],
    options: WaitOptions = {},
  ): Promise<void> {
    const names = checkPath("a tree", path, '["Fruit", "Pear"]');
    const verb = `choose ${names.map(quote).join(" > ")} in`;
    await this.#run(verb, options, choosePath, names);
  }

  close(options: WaitOptions = {}): Promise<void> {
    return this.#run("close", options, close);
  }

  bounds(options: WaitOptions = {}): Promise<Bounds> {
    return this.#read("the bounds", options, boundsOf);
  }

  text(options: WaitOptions = {}): Promise<string> {
    return this.#read("the text", options, textOf);
  }

  value(options: WaitOptions = {}): Promise<string | number> {
    return this.#read("the value", options, shownValueOf);
  }

  isChecked(options: WaitOptions = {}): Promise<boolean> {
    return this.#read(
      "the state",
      options,
      async (control) => await flagOf(control, "checked") === true,
    );
  }

  isEnabled(options: WaitOptions = {}): Promise<boolean> {
    return this.#read(
      "the state",
      options,
      async (control) => (await control.state()).enabled,
    );
  }

  columns(options: WaitOptions = {}): Promise<string[]> {
    return this.#read("the columns", options, columnsOf);
  }

  rows(options: WaitOptions = {}): Promise<string[][]> {
    return this.#read("the rows", options, rowsOf);
  }

  count(options: WaitOptions = {}): Promise<number> {
    return this.#run(
      "count",
      options,
      (operation) =>
        operation.until(async () =>
          (await operation.resolveAll()).matches.length
        ),
    );
  }

  async all(options: WaitOptions = {}): Promise<Locator[]> {
    return Array.from(
      { length: await this.count(options) },
      (_, index) => this.nth(index),
    );
  }

  snapshot(options: WaitOptions = {}): Promise<string> {
    return this.#run(
      "take a snapshot of",
      options,
      (operation) =>
        operation.until(async () =>
          await snapshotOf(await operation.subjects())
        ),
    );
  }

  screenshot(options: WaitOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
    return this.#run(
      "capture",
      options,
      async (operation) => await encodePng(await capturePixels(operation)),
    );
  }

  override toString(): string {
    return describeSelectors(this.#query.selectors);
  }

  [Symbol.for("Deno.customInspect")](): string {
    return `Locator ${this} in ${this.#query.scope.description}`;
  }
}
