import * as commctrl from "../../../../win32/commctrl.ts";
import type { State } from "../../../model/control.ts";
import { Impossible } from "../../../model/errors.ts";
import { WindowControl } from "../window_control.ts";

/** Four edits that hold one IPv4 address. */
export class IpAddressField extends WindowControl {
  readonly role = "textbox";

  override async text(): Promise<string> {
    const edits = this.native.children.toSorted((a, b) =>
      a.bounds.x - b.bounds.x
    );
    const parts = await Promise.all(edits.map((edit) => edit.text()));
    return parts.some(Boolean) ? parts.join(".") : "";
  }

  value(): Promise<string> {
    return this.text();
  }

  override async state(): Promise<State> {
    const { enabled, focus, children } = this.native;
    const own = await super.state();
    return {
      enabled,
      focused: own.focused || children.some(({ id }) => id === focus),
    };
  }

  async replaceText(text: string): Promise<void> {
    const parts = text.split(".");
    const isAddress = parts.length === 4 &&
      parts.every((part) => /^(0|[1-9]\d*)$/.test(part) && +part < 256);
    if (text !== "" && !isAddress) {
      throw new Impossible(
        "it takes only an address such as 192.0.2.1",
        RangeError,
      );
    }
    const before = await this.text();
    await this.#set(text);
    const after = await this.text();
    if (after === text) return;
    // The program has limited a part, and the control has taken only the others.
    await this.#set(before);
    throw new Impossible(
      `a part is outside the range that the program allows`,
      RangeError,
    );
  }

  #set(text: string): Promise<void> {
    if (text === "") return this.native.command(commctrl.IPM_CLEARADDRESS);
    const address = text.split(".").reduce((sum, part) => sum * 256 + +part, 0);
    return this.native.command(commctrl.IPM_SETADDRESS, 0, address);
  }
}
