import { RECT } from "../../../../win32/user32.ts";
import * as winuser from "../../../../win32/user32_controls.ts";
import type { Control, Part, State } from "../../../model/control.ts";
import { type Search, wantsItems } from "../../../model/roles.ts";
import type { Edges } from "../areas.ts";
import { indices, Item } from "../item.ts";
import type { NativeWindow } from "../native_window.ts";
import { WindowControl } from "../window_control.ts";

/** An option's text, by the messages of a list box or those of a combo box. */
export async function optionText(
  list: NativeWindow,
  [lengthMessage, textMessage]: readonly [number, number],
  index: number,
): Promise<string> {
  const length = await list.send(lengthMessage, index);
  return length > 0 ? await list.sendForText(textMessage, index, length) : "";
}

export async function optionEdges(
  list: NativeWindow,
  index: number,
): Promise<Edges | undefined> {
  const rect = RECT.create();
  const result = await list
    .sendBuffer(winuser.LB_GETITEMRECT, index, rect.bytes);
  return result === winuser.LB_ERR ? undefined : rect;
}

export class ListBox extends WindowControl {
  readonly role = "listbox";

  #textOf(index: number): Promise<string> {
    const { style } = this.native;
    const isDrawn = style &
      (winuser.LBS_OWNERDRAWFIXED | winuser.LBS_OWNERDRAWVARIABLE);
    // Such a list keeps the program's pointers in place of text.
    if (isDrawn && !(style & winuser.LBS_HASSTRINGS)) {
      return Promise.resolve("");
    }
    const messages = [winuser.LB_GETTEXTLEN, winuser.LB_GETTEXT] as const;
    return optionText(this.native, messages, index);
  }

  protected override async items(search: Search): Promise<Control[]> {
    if (!wantsItems(search, "option")) return [];
    const count = await this.native.send(winuser.LB_GETCOUNT);
    return await Promise.all(
      indices(count, search).map(async (index) =>
        new ListOption(this, index, await this.#textOf(index))
      ),
    );
  }

  /** The selected options, one to a line. */
  async value(): Promise<string> {
    const { native } = this;
    const count = await native.send(winuser.LB_GETSELCOUNT);
    const selected = new Int32Array(Math.max(count, 1)).fill(-1);
    if (count === winuser.LB_ERR) {
      selected[0] = await native.send(winuser.LB_GETCURSEL);
    } else if (count > 0) {
      const bytes = new Uint8Array(selected.buffer);
      await native.sendBuffer(winuser.LB_GETSELITEMS, count, bytes);
    }
    const texts = [...selected].filter((index) => index >= 0)
      .map((index) => this.#textOf(index));
    return (await Promise.all(texts)).join("\n");
  }
}

class ListOption extends Item {
  readonly role = "option";

  protected override async ownState(): Promise<Partial<State>> {
    const { native } = this.owner;
    const [selected, caret] = await Promise.all([
      native.send(winuser.LB_GETSEL, this.index),
      native.send(winuser.LB_GETCARETINDEX),
    ]);
    return { selected: selected > 0, focused: caret === this.index };
  }

  protected async edges(part: Part): Promise<Edges | undefined> {
    if (part === "body") {
      return await optionEdges(this.owner.native, this.index);
    }
  }

  override async reveal(): Promise<void> {
    await super.reveal();
    if (await this.area("body")) return;
    await this.owner.native.send(winuser.LB_SETTOPINDEX, this.index);
  }
}
