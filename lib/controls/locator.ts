import type { WaitOptions } from "../base/wait.ts";
import type { Bounds } from "../desktop/backend.ts";
import type { TypeOptions } from "../desktop/input/keyboard.ts";
import type {
  ClickOptions,
  PointerOptions,
  ScrollOptions,
} from "../desktop/input/pointer_options.ts";
import type { Role } from "./model/roles.ts";

/**
 * A way to find controls, from {@linkcode within}. It holds none, and looks
 * afresh at each use. It matches visible controls, and items that are only
 * scrolled out of view.
 *
 * An action or a read waits for exactly one match. An action also waits until
 * that is enabled and not behind a modal dialog, brings its window to the
 * front, and scrolls it into view. One that changes a state reads it back.
 *
 * A name is what the user sees, without the `&` of a mnemonic, a trailing colon
 * or ellipsis, or a shortcut. A string matches whole, and a RegExp as usual.
 *
 * @throws {TimeoutError} With the condition that did not hold.
 * @throws {Error} At once, if several controls match or the program has exited.
 * @throws {TypeError} If the control is of a kind that cannot do what is asked.
 * @throws {UnsupportedPlatformError} Except on Windows.
 */
export interface Locator {
  /** The controls inside that have a role. One with no text of its own takes its label's name. */
  getByRole(role: Role, options?: { name?: string | RegExp }): Locator;
  /** The fields inside that have a label, and the check boxes and radio buttons with that text. */
  getByLabel(text: string | RegExp): Locator;
  /** The controls inside that show a text. Not what is typed in a field, nor the options of a closed list. */
  getByText(text: string | RegExp): Locator;
  /** The controls inside that have an automation id, or a control id. */
  getById(id: string | number): Locator;
  /** The matches whose name or text, or that of a control inside them, contains `hasText`. */
  filter(options: { hasText: string | RegExp }): Locator;
  /** One of the matches, counted from 0. A negative index counts from the end. */
  nth(index: number): Locator;
  /** The first match. */
  first(): Locator;
  /** The last match. */
  last(): Locator;
  /** A locator for each match now, by its position. It does not wait for one. */
  all(options?: WaitOptions): Promise<Locator[]>;

  /** Clicks with the real mouse. `x` and `y` count from the control's top left corner. */
  click(options?: ClickOptions): Promise<void>;
  /** Moves the pointer over it, even if it is disabled. */
  hover(options?: WaitOptions): Promise<void>;
  /** Replaces the text of a text box, an editable combo box or a spin button. */
  fill(text: string, options?: WaitOptions): Promise<void>;
  /** Gives it the keyboard, and presses a key or a chord, such as `"Ctrl+S"`. */
  press(chord: string, options?: WaitOptions): Promise<void>;
  /** Gives it the keyboard, and types at its caret, key by key. It fails if the keyboard goes elsewhere before the last. */
  type(text: string, options?: TypeOptions): Promise<void>;
  /** Turns the wheel over it, by notches. */
  scroll(options: ScrollOptions): Promise<void>;
  /** Drags it onto another control, of any window. `x` and `y` say where to take hold of it. */
  dragTo(target: Locator, options?: PointerOptions): Promise<void>;
  /** Checks a check box, a radio button, a row, a tree item or a toolbar's button, unless it is checked. */
  check(options?: WaitOptions): Promise<void>;
  /** The opposite of `check`. */
  uncheck(options?: WaitOptions): Promise<void>;
  /** Selects an option of a combo box or a list box. */
  selectOption(name: string | RegExp, options?: WaitOptions): Promise<void>;
  /** Selects a tab, a row, an option or a tree item, unless it is selected. */
  select(options?: WaitOptions): Promise<void>;
  /** Opens a tree item, a combo box or the menu of a split button. */
  expand(options?: WaitOptions): Promise<void>;
  /** The opposite of `expand`. */
  collapse(options?: WaitOptions): Promise<void>;
  /** Moves a slider, a spin button or a scroll bar. Throws a `RangeError` outside its range. */
  setValue(value: number, options?: WaitOptions): Promise<void>;
  /** Clicks through a menu, such as `["File", "Save As"]`: the open popup menu if there is one, or else the menu bar. */
  chooseMenu(
    path: readonly (string | RegExp)[],
    options?: WaitOptions,
  ): Promise<void>;
  /** In a tree, opens each item of a path such as `["Fruit", "Pear"]`, and selects the last. */
  choosePath(
    path: readonly (string | RegExp)[],
    options?: WaitOptions,
  ): Promise<void>;
  /** Asks a window, a dialog or an MDI child to close, and waits until it has gone or is hidden. */
  close(options?: WaitOptions): Promise<void>;

  /** Where it is on the screen, in physical pixels. Nothing is scrolled, so that may be out of view. */
  bounds(options?: WaitOptions): Promise<Bounds>;
  /** What it displays. Lines end in `\n`, and a password is one `•` per character. */
  text(options?: WaitOptions): Promise<string>;
  /** A text box's text, the selected item of a list, or the number of a slider, a spin button or a progress bar. */
  value(options?: WaitOptions): Promise<string | number>;
  /** Whether it is checked. One that is partly checked is not. */
  isChecked(options?: WaitOptions): Promise<boolean>;
  /** Whether it is enabled, even if a modal dialog is in the way. */
  isEnabled(options?: WaitOptions): Promise<boolean>;
  /** How many controls match now. It does not wait for one. */
  count(options?: WaitOptions): Promise<number>;
  /** A table's column headings, from left to right. */
  columns(options?: WaitOptions): Promise<string[]>;
  /** The text of a table's cells, row by row, without the headings. */
  rows(options?: WaitOptions): Promise<string[][]>;
  /** It and the controls inside it, as an indented tree. */
  snapshot(options?: WaitOptions): Promise<string>;
  /** A PNG of it, once it is in front and in view. */
  screenshot(options?: WaitOptions): Promise<Uint8Array<ArrayBuffer>>;
}
