import { quote } from "../../../../base/text.ts";
import * as winuser from "../../../../win32/user32_controls.ts";
import { Impossible } from "../../../model/errors.ts";
import { TextBox } from "../../messages/kinds/edit.ts";

const WM_CHAR = 0x102;
const WM_CLEAR = 0x303;

/**
 * Whether `shown` is `text` laid into a mask, which reads `blank` when it is
 * empty. The mask's own characters may be in `text` or not.
 */
export function isMaskedForm(
  text: string,
  shown: string,
  blank: string,
): boolean {
  let taken = 0;
  for (let at = 0; at < shown.length; at++) {
    // A mask may change the case of a letter.
    if (shown[at]!.toLowerCase() === text[taken]?.toLowerCase()) taken++;
    else if (shown[at] !== blank[at]) return false;
  }
  return taken === text.length;
}

/** It keeps a text of its own, which only characters change. An edit's messages change just what it shows. */
export class MaskedTextBox extends TextBox {
  async replaceText(text: string): Promise<string | undefined> {
    if (text.includes("\n")) {
      throw new Impossible("it holds one line, and the text has a line break");
    }
    const before = await this.text();
    const blank = await this.#retype(text);
    // Without a mask, the text is read back as any other.
    if (blank === "") return undefined;
    const shown = await this.text();
    if (isMaskedForm(text, shown, blank)) return shown;
    // A mask steps over its own characters, and over a place that is left empty.
    await this.#retype(before);
    throw new Impossible(`the text does not fit its mask, ${quote(blank)}`);
  }

  /** Gives what it showed while it was empty. */
  async #retype(text: string): Promise<string> {
    const { native } = this;
    await native.send(winuser.EM_SETSEL, 0, -1);
    await native.command(WM_CLEAR);
    const blank = await native.text();
    await native.send(winuser.EM_SETSEL, 0, 0);
    for (let at = 0; at < text.length; at++) {
      await native.command(WM_CHAR, text.charCodeAt(at));
    }
    return blank;
  }
}
