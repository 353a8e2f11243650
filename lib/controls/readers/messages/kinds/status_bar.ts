import type { Point } from "../../../../desktop/input/backend.ts";
import { contains } from "../../../../desktop/rectangles.ts";
import { fromWide } from "../../../../ffi/wide.ts";
import * as commctrl from "../../../../win32/commctrl.ts";
import type { Control, Part, State } from "../../../model/control.ts";
import { type Search, wantsItems } from "../../../model/roles.ts";
import { type Edges, sendForRect } from "../areas.ts";
import { Item } from "../item.ts";
import { indices } from "../listing.ts";
import { RemoteMemory } from "../remote_memory.ts";
import { WindowControl } from "../window_control.ts";

// SB_GETTEXT is not told the buffer's size, and gives the length in 16 bits.
const BUFFER_SIZE = 2 * 0x10000;
const SPARE_BYTES = 4096;
const UNREADABLE = "[unreadable]";

export class StatusBar extends WindowControl {
  readonly role = "status";

  /** `undefined` for a part that the program draws. */
  async #parts(): Promise<(string | undefined)[]> {
    const { native } = this;
    const [count, isSimple] = await Promise.all([
      native.send(commctrl.SB_GETPARTS),
      native.send(commctrl.SB_ISSIMPLE),
    ]);
    using memory = new RemoteMemory(native, BUFFER_SIZE);
    const parts = [];
    for (const index of indices(isSimple ? 1 : count)) {
      const [length] = await Promise.all([
        native.send(commctrl.SB_GETTEXTLENGTHW, index),
        native.send(commctrl.SB_GETTEXTW, index, memory.address),
      ]);
      const isDrawn = length >>> 16 & commctrl.SBT_OWNERDRAW;
      // The text may have grown between the two messages.
      const bytes = memory.read(
        Math.min((length & 0xffff) * 2 + SPARE_BYTES, BUFFER_SIZE),
      );
      // Tabs only align the text.
      const text = fromWide(new Uint16Array(bytes.buffer)).replaceAll("\t", " ")
        .trim();
      parts.push(isDrawn ? undefined : text);
      memory.write(new Uint8Array(2));
    }
    return parts;
  }

  /** Its parts, with a tab between them. */
  override async text(): Promise<string> {
    return (await this.#parts()).map((text) => text ?? UNREADABLE).join("\t")
      .trimEnd();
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

  constructor(
    owner: StatusBar,
    index: number,
    private readonly shown: string | undefined,
  ) {
    super(owner, index, shown ?? "");
  }

  protected override ownState(): Promise<Partial<State>> {
    return Promise.resolve({ hasUnreadableText: this.shown === undefined });
  }

  protected async edges(part: Part): Promise<Edges | undefined> {
    if (part !== "body") return undefined;
    return await sendForRect(
      this.owner.native,
      commctrl.SB_GETRECT,
      this.index,
    );
  }
}
