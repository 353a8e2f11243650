import type { Point } from "../../../../desktop/input/backend.ts";
import { contains } from "../../../../desktop/rectangles.ts";
import { fromWide } from "../../../../ffi/wide.ts";
import * as commctrl from "../../../../win32/commctrl.ts";
import type { Control, Part } from "../../../model/control.ts";
import { type Search, wantsItems } from "../../../model/roles.ts";
import { type Edges, sendForRect } from "../areas.ts";
import { Item } from "../item.ts";
import { indices } from "../listing.ts";
import { RemoteMemory } from "../remote_memory.ts";
import { WindowControl } from "../window_control.ts";

// SB_GETTEXT is not told the buffer's size, and gives the length in 16 bits.
const BUFFER_SIZE = 2 * 0x10000;

export class StatusBar extends WindowControl {
  readonly role = "status";

  async #parts(): Promise<string[]> {
    const { native } = this;
    const [count, isSimple] = await Promise.all([
      native.send(commctrl.SB_GETPARTS),
      native.send(commctrl.SB_ISSIMPLE),
    ]);
    using memory = new RemoteMemory(native, BUFFER_SIZE);
    const parts = [];
    for (const index of indices(isSimple ? 1 : count)) {
      const result = await native
        .send(commctrl.SB_GETTEXTW, index, memory.address);
      // For a part that the program draws, the result is the program's own value and not a length.
      const bytes = memory.read((result & 0xffff) * 2 + 2);
      // Tabs only align the text.
      parts.push(
        fromWide(new Uint16Array(bytes.buffer)).replaceAll("\t", " ").trim(),
      );
      memory.write(new Uint8Array(2));
    }
    return parts;
  }

  /** Its parts, with a tab between them. */
  override async text(): Promise<string> {
    return (await this.#parts()).join("\t").trimEnd();
  }

  protected override async items(search: Search): Promise<Control[]> {
    if (!wantsItems(search, "text")) return [];
    return (await this.#parts()).map((text, at) => new Panel(this, at, text));
  }

  /** It has no message for a hit test. */
  async controlAt(point: Point): Promise<Control> {
    for (const panel of await this.items({})) {
      const area = await panel.area("body");
      if (area && contains(area.bounds, point)) return panel;
    }
    return this;
  }
}

class Panel extends Item {
  readonly role = "text";

  protected async edges(part: Part): Promise<Edges | undefined> {
    if (part !== "body") return undefined;
    return await sendForRect(
      this.owner.native,
      commctrl.SB_GETRECT,
      this.index,
    );
  }
}
