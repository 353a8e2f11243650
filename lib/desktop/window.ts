import { step } from "../base/step.ts";
import { checkWaitOptions, type WaitOptions } from "../base/wait.ts";
import { activate } from "./activation.ts";
import { checkId } from "./arguments.ts";
import type { Bounds } from "./backend.ts";
import { describeWindow, formatId } from "./describe.ts";
import { press, type, type TypeOptions } from "./input/keyboard.ts";
import { click, hover, scroll } from "./input/pointer.ts";
import { drag } from "./input/drag.ts";
import type {
  ClickOptions,
  DragOptions,
  PointerOptions,
  ScrollOptions,
} from "./input/pointer_options.ts";
import { move } from "./move.ts";
import { backend, capability } from "./platform.ts";
import { checkQuery, criteriaOf, matching } from "./query.ts";
import { changeState, close, goneError, readText } from "./requests.ts";
import { screenshotWindow } from "./screenshot.ts";

/** Selects windows. Every condition that is given must match. */
export interface WindowQuery {
  /** The title: a string matches whole, a RegExp as usual. */
  title?: string | RegExp;
  /** The window class, matched like `title`. Win32 dialogs have `"#32770"`. */
  className?: string | RegExp;
  /** The process that the window belongs to. */
  pid?: number;
  /** A pid: the window belongs to that process or to one below it. */
  descendantOf?: number;
  /** The window, or its id, that the dialog or popup belongs to. */
  owner?: DesktopWindow | number;
  /** Defaults to `true`. A minimized window is visible, and a cloaked one is not. */
  visible?: boolean | "any";
}

/**
 * A window or a control, of any process. It holds no resource, and its
 * properties are live. An action rejects at once if the window no longer
 * exists.
 *
 * Input resolves once the program has taken it from its queue. It is refused
 * for a window that is disabled, not in front, or covered under the pointer.
 *
 * @throws {TimeoutError} From an action that has no effect in time.
 * @throws {UnsupportedPlatformError} From a Windows-only method on X11.
 * @example
 * ```ts
 * import { waitForWindow } from "@winrig/winrig";
 *
 * const editor = await waitForWindow({ title: /MyApp$/ });
 * await editor.activate();
 * await editor.type("Grüße, 世界");
 * await Deno.writeFile("editor.png", await editor.screenshot());
 * ```
 */
export class DesktopWindow {
  /** The `HWND`, or the X11 window id. */
  readonly id: number;
  #pid: number | undefined;
  #className: string | undefined;
  #lastTitle = "";

  /** Wraps an id from elsewhere, such as Excel's `Application.Hwnd`. Throws a `RangeError` for 0. */
  constructor(id: number) {
    checkId("a window's id", id);
    this.id = id;
  }

  /** The title. Once the window is destroyed, the last one that was read. */
  get title(): string {
    const title = backend().title(this.id);
    if (title !== "" || this.#lastTitle === "" || this.exists) {
      this.#lastTitle = title;
    }
    return this.#lastTitle;
  }

  /** The window class. On X11, the class part of `WM_CLASS`. */
  get className(): string {
    return this.#className ??= backend().className(this.id);
  }

  /** The process that made the window; 0 for an X11 window that does not report it. */
  get pid(): number {
    return this.#pid ??= backend().pid(this.id);
  }

  /** Whether the window is still there. */
  get exists(): boolean {
    // Ids are reused, and another program's window must not be taken for ours.
    return backend().exists(this.id) && backend().pid(this.id) === this.pid;
  }

  /** Whether it is shown, though perhaps minimized or covered. Not if it is cloaked. */
  get visible(): boolean {
    return backend().visible(this.id);
  }

  /**
   * Whether it accepts input. Not if it or a window that holds it is disabled,
   * as the owner of a modal dialog is. X11 has no disabled windows.
   */
  get enabled(): boolean {
    return backend().enabled?.(this.id) ?? this.exists;
  }

  /** Whether it is minimized. */
  get minimized(): boolean {
    return backend().state(this.id) === "minimized";
  }

  /** Whether it is maximized. */
  get maximized(): boolean {
    return backend().state(this.id) === "maximized";
  }

  /** The visible frame, in physical pixels at any DPI. Throws if the window no longer exists. */
  get bounds(): Bounds {
    const bounds = backend().bounds(this.id);
    if (!bounds) throw goneError("measure", this);
    return bounds;
  }

  /** The window that this dialog or popup belongs to. */
  get owner(): DesktopWindow | undefined {
    const id = backend().owner(this.id);
    return id === 0 ? undefined : withCachedIdentity(new DesktopWindow(id));
  }

  /** The controls inside that match, at any depth. Windows only. */
  children(query: WindowQuery = {}): DesktopWindow[] {
    checkQuery(query);
    const ids = capability("children", "list a window's controls")(this.id);
    return [...matching(windowsOf(ids), criteriaOf(query))];
  }

  /** What a control displays, such as the contents of an edit box. Windows only. */
  async text(options: WaitOptions = {}): Promise<string> {
    const read = capability("text", "read a control's text");
    return await this.#step(
      "read",
      options,
      (wait) => readText(this, read, wait),
    );
  }

  /**
   * Restores the window if it is minimized, and resolves once it or its modal
   * dialog is in the foreground.
   */
  activate(options: WaitOptions = {}): Promise<void> {
    return this.#step(
      "activate",
      options,
      (wait) => activate(backend(), this, wait),
    );
  }

  /** Asks the window to close. Resolves once it is destroyed, and rejects if it stays open. */
  close(options: WaitOptions = {}): Promise<void> {
    return this.#step("close", options, (wait) => close(this, wait));
  }

  /** Resolves once the window is minimized. */
  minimize(options: WaitOptions = {}): Promise<void> {
    return this.#step(
      "minimize",
      options,
      (wait) => changeState(this, "minimized", wait),
    );
  }

  /** Resolves once the window is maximized. */
  maximize(options: WaitOptions = {}): Promise<void> {
    return this.#step(
      "maximize",
      options,
      (wait) => changeState(this, "maximized", wait),
    );
  }

  /** Resolves once the window is shown, and neither minimized nor maximized. */
  restore(options: WaitOptions = {}): Promise<void> {
    return this.#step(
      "restore",
      options,
      (wait) => changeState(this, "normal", wait),
    );
  }

  /**
   * Restores the window, and resolves once its `bounds` have the values given.
   * A window that rounds them may be off by one scaled pixel.
   */
  move(to: Partial<Bounds>, options: WaitOptions = {}): Promise<void> {
    return this.#step("move", options, (wait) => move(this, to, wait));
  }

  /** A PNG of what the screen shows within the window's `bounds`. Rejects if it is hidden or minimized. */
  screenshot(): Promise<Uint8Array<ArrayBuffer>> {
    return screenshotWindow(this);
  }

  /**
   * Types any Unicode text, literally; a line break is Enter and a tab is Tab.
   * Sends no more once the window loses the foreground. Windows only.
   */
  type(text: string, options: TypeOptions = {}): Promise<void> {
    return type(this, text, options);
  }

  /**
   * Presses and releases a key or a chord, such as `"Enter"` or `"Ctrl+Shift+S"`.
   * A letter names its key, so `"A"` is `"a"`, without Shift. Windows only.
   */
  press(chord: string, options: WaitOptions = {}): Promise<void> {
    return press(this, chord, options);
  }

  /** Clicks. Two calls are two clicks, and never a double click. Windows only. */
  async click(options: ClickOptions = {}): Promise<void> {
    await click(this, options);
  }

  /** Moves the pointer over the window, which may be a disabled control. Windows only. */
  hover(options: PointerOptions = {}): Promise<void> {
    return hover(this, options);
  }

  /** Presses a button over the window, moves the pointer and releases it. Windows only. */
  drag(options: DragOptions): Promise<void> {
    return drag(this, options);
  }

  /** Turns the mouse wheel over the window. Windows only. */
  scroll(options: ScrollOptions): Promise<void> {
    return scroll(this, options);
  }

  async #step<T>(
    verb: string,
    options: WaitOptions,
    work: (options: WaitOptions) => Promise<T>,
  ): Promise<T> {
    checkWaitOptions(options);
    return await step(() => `${verb} ${this}`, options, async (wait, step) => {
      const result = await work(wait);
      step.setTarget(() => backend().bounds(this.id));
      return result;
    });
  }

  /** As in `"Untitled - Notepad" (notepad.exe, pid 412)`. */
  toString(): string {
    return describeWindow(this);
  }

  /** What `JSON.stringify` writes. */
  toJSON(): { id: number; title: string; className: string; pid: number } {
    const { id, title, className, pid } = this;
    return { id, title, className, pid };
  }

  /** What `console.log` shows. */
  [Symbol.for("Deno.customInspect")](): string {
    return `DesktopWindow ${formatId(this.id)} ${this}`;
  }
}

/** Wraps ids, reading nothing yet. */
export function* windowsOf(ids: Iterable<number>): Generator<DesktopWindow> {
  for (const id of ids) if (id !== 0) yield new DesktopWindow(id);
}

/** Caches a window's title, class and pid, so that errors can name it after it is destroyed. Returns it. */
export function withCachedIdentity<W extends DesktopWindow | undefined>(
  window: W,
): W {
  window?.toJSON();
  return window;
}
