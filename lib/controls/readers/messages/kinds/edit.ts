import { styleOf } from "../../../../desktop/win32/facts.ts";
import { toWide } from "../../../../ffi/wide.ts";
import { ES_PASSWORD, WM_GETTEXTLENGTH } from "../../../../win32/user32.ts";
import * as winuser from "../../../../win32/user32_controls.ts";
import type { State } from "../../../model/control.ts";
import { Impossible } from "../../../model/errors.ts";
import { masked, withLineFeeds } from "../../../model/names.ts";
import { systemHabits } from "../../../wine/habits.ts";
import { WindowControl } from "../window_control.ts";

const SCI_GETREADONLY = 2140;

/** An editor, such as Scintilla, that answers only some of an edit's messages. It is typed into. */
export class TextBox extends WindowControl {
  readonly role = "textbox";

  // A program may make it a password field at any time, as when it gets the focus.
  async #isPassword(): Promise<boolean> {
    if (styleOf(this.window) & ES_PASSWORD) return true;
    // Only the standard class is sure to set ES_PASSWORD when it gets a password character.
    return this.native.className !== "Edit" &&
      await this.native.send(winuser.EM_GETPASSWORDCHAR) !== 0;
  }

  async #isReadOnly(): Promise<boolean> {
    // Scintilla keeps this state to itself, and has no style for it.
    return /scintilla/i.test(this.native.className)
      ? await this.native.send(SCI_GETREADONLY) !== 0
      : (this.native.style & winuser.ES_READONLY) !== 0;
  }

  override async text(): Promise<string> {
    const text = await this.#isPassword() ? "" : await this.native.text();
    return await this.#isPassword()
      ? masked(await this.native.send(WM_GETTEXTLENGTH))
      : withLineFeeds(text);
  }

  value(): Promise<string> {
    return this.text();
  }

  override async state(): Promise<State> {
    return {
      ...await super.state(),
      readOnly: await this.#isReadOnly(),
      password: await this.#isPassword(),
    };
  }
}

/** An edit or a rich edit. */
export class Edit extends TextBox {
  /** As pasting over a selection does. `WM_SETTEXT` would not mark the text as modified. */
  async replaceText(text: string): Promise<void> {
    const { native } = this;
    // The control would refuse these as keys, but takes them in this message.
    if (!(native.style & winuser.ES_MULTILINE) && text.includes("\n")) {
      throw new Impossible("it holds one line, and the text has a line break");
    }
    const isRichEdit = /rich/i.test(native.className);
    if (
      native.style & winuser.ES_NUMBER && !isRichEdit && /\P{Nd}/u.test(text)
    ) {
      throw new Impossible("it takes only digits");
    }
    const to = { kind: "send", window: this.window } as const;
    const canUndo = 1;
    const [first, ...rest] = systemHabits().splitText(text).map((piece) => ({
      ...to,
      message: winuser.EM_REPLACESEL,
      wParam: canUndo,
      lParam: toWide(piece.replaceAll("\n", "\r\n")),
    }));
    const selectAll = {
      ...to,
      message: winuser.EM_SETSEL,
      wParam: 0,
      lParam: -1,
    };
    await native.channel.command(selectAll, first!);
    for (const piece of rest) await native.channel.command(piece);
  }
}
