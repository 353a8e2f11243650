// A very small toolkit: one window, whose controls stack from top to bottom.
import { fromWide, toWide } from "@winrig/winrig/ffi";
import * as win from "./win32.ts";

const { gdi32, user32 } = win;

const WIDTH = 320;
const HEIGHT = 340;
const MARGIN = 12;
const FIELD = win.WS_TABSTOP | win.WS_BORDER;

class Control {
  constructor(readonly handle: bigint) {}

  get text(): string {
    const size = user32.GetWindowTextLengthW(this.handle) + 1;
    const buffer = new Uint16Array(size);
    user32.GetWindowTextW(this.handle, buffer, size);
    return fromWide(buffer);
  }

  set text(text: string) {
    user32.SetWindowTextW(this.handle, toWide(text));
  }

  set enabled(enabled: boolean) {
    user32.EnableWindow(this.handle, Number(enabled));
  }

  focus(): void {
    user32.SetFocus(this.handle);
  }

  send(message: number, wParam = 0n, text?: string): bigint {
    const lParam = text === undefined ? null : toWide(text);
    return user32.SendMessageW(this.handle, message, wParam, lParam);
  }
}

class CheckBox extends Control {
  get checked(): boolean {
    return this.send(win.BM_GETCHECK) !== 0n;
  }
}

class ListBox extends Control {
  add(item: string): void {
    this.send(win.LB_ADDSTRING, 0n, item);
  }
}

export class Form implements Disposable {
  readonly #handle: bigint;
  #top = MARGIN;
  #onSubmit = (): void => {};

  readonly #procedure = win.WNDPROC.create((window, message, w, l) => {
    if (message === win.WM_COMMAND && w === win.IDOK) this.#onSubmit();
    if (message === win.WM_DESTROY) user32.PostQuitMessage(0);
    return user32.DefWindowProcW(window, message, w, l);
  });

  constructor(className: string, title: string) {
    const windowClass = win.WNDCLASSW.create({
      lpszClassName: toWide(className),
      lpfnWndProc: this.#procedure.pointer,
      hCursor: user32.LoadCursorW(0n, win.IDC_ARROW),
      hbrBackground: win.COLOR_BTNFACE + 1n,
    });
    user32.RegisterClassW(windowClass.bytes);
    // deno-fmt-ignore
    this.#handle = user32.CreateWindowExW(
      0, toWide(className), toWide(title), win.WS_CAPTION | win.WS_SYSMENU,
      100, 100, WIDTH, HEIGHT, 0n, 0n, 0n, null,
    );
  }

  textBox(label: string): Control {
    this.#label(label);
    return new Control(this.#add("Edit", FIELD | win.ES_AUTOHSCROLL));
  }

  comboBox(label: string, options: string[]): Control {
    this.#label(label);
    const box = new Control(
      this.#add("ComboBox", win.WS_TABSTOP | win.CBS_DROPDOWNLIST, {
        dropsBy: 100,
      }),
    );
    for (const option of options) box.send(win.CB_ADDSTRING, 0n, option);
    box.send(win.CB_SETCURSEL, 0n);
    return box;
  }

  checkBox(text: string): CheckBox {
    const style = win.WS_TABSTOP | win.BS_AUTOCHECKBOX;
    return new CheckBox(this.#add("Button", style, { text }));
  }

  listBox(label: string): ListBox {
    this.#label(label);
    const style = FIELD | win.WS_VSCROLL;
    return new ListBox(this.#add("ListBox", style, { height: 100 }));
  }

  /** The button that Enter presses. */
  submitButton(text: string, onSubmit: () => void): void {
    this.#onSubmit = onSubmit;
    const style = win.WS_TABSTOP | win.BS_DEFPUSHBUTTON;
    this.#add("Button", style, { text, id: win.IDOK });
  }

  /** Shows the form, and returns once it is closed. COM calls arrive as messages too. */
  run(): void {
    user32.ShowWindow(this.#handle, win.SW_SHOW);
    const message = win.MSG.create().bytes;
    while (user32.GetMessageW(message, 0n, 0, 0)) {
      if (user32.IsDialogMessageW(this.#handle, message)) continue;
      user32.TranslateMessage(message);
      user32.DispatchMessageW(message);
    }
  }

  [Symbol.dispose](): void {
    user32.DestroyWindow(this.#handle);
    this.#procedure[Symbol.dispose]();
  }

  #label(text: string): void {
    this.#add("Static", 0, { text, height: 14 });
  }

  #add(
    className: string,
    style: number,
    { text = "", id = 0n, height = 22, dropsBy = 0 } = {},
  ): bigint {
    // deno-fmt-ignore
    const handle = user32.CreateWindowExW(
      0, toWide(className), toWide(text), win.WS_CHILD | win.WS_VISIBLE | style,
      MARGIN, this.#top, WIDTH - 3 * MARGIN, height + dropsBy, this.#handle, id, 0n, null,
    );
    const font = gdi32.GetStockObject(win.DEFAULT_GUI_FONT);
    user32.SendMessageW(handle, win.WM_SETFONT, font, null);
    this.#top += height + 6;
    return handle;
  }
}
