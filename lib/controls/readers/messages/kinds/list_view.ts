import { toId } from "../../../../desktop/win32/facts.ts";
import { arrayOf } from "../../../../ffi/array.ts";
import { structOf } from "../../../../ffi/struct.ts";
import * as commctrl from "../../../../win32/commctrl.ts";
import type { Control, Part, State } from "../../../model/control.ts";
import { withLineFeeds } from "../../../model/names.ts";
import { type Search, wantsItems } from "../../../model/roles.ts";
import {
  type Edges,
  edgesAround,
  logicalClientRect,
  pointsAcross,
  sendForRect,
} from "../areas.ts";
import { indices, Item } from "../item.ts";
import { readItems } from "../item_text.ts";
import { sendStructs } from "../remote_structs.ts";
import { WindowControl } from "../window_control.ts";
import { checkedByImage } from "./state_image.ts";

interface Cells {
  /** The columns' indices, from left to right. */
  readonly order: readonly number[];
  readonly rows: string[][];
}

/** A list view. In a view without columns, each item is a row of one cell. */
export class ListView extends WindowControl {
  readonly role = "table";

  /** The columns' indices, in the order that the user has dragged them into. */
  async #columnOrder(): Promise<readonly number[]> {
    const { native } = this;
    const [view, header] = await Promise.all([
      native.send(commctrl.LVM_GETVIEW),
      native.send(commctrl.LVM_GETHEADER),
    ]);
    // Before version 6, only the style says which view it is.
    const hasColumns = view === commctrl.LV_VIEW_DETAILS || (view === 0 &&
      (native.style & commctrl.LVS_TYPEMASK) === commctrl.LVS_REPORT);
    if (!hasColumns || header === 0) return [];
    const count = await native.other(toId(BigInt(header)))
      .send(commctrl.HDM_GETITEMCOUNT);
    if (count < 2) return indices(count);
    const [answer] = await sendStructs(
      native,
      commctrl.LVM_GETCOLUMNORDERARRAY,
      structOf({ order: arrayOf("i32", count) }),
      [[count, {}]],
    );
    return answer!.result ? answer!.struct.order : indices(count);
  }

  async columns(): Promise<string[]> {
    const order = await this.#columnOrder();
    const columns = await readItems(this.native, order.length, {
      message: commctrl.LVM_GETCOLUMNW,
      type: commctrl.LVCOLUMNW,
      request: (at, { address, capacity }) => [order[at]!, {
        mask: commctrl.LVCF_TEXT,
        pszText: address,
        cchTextMax: capacity,
      }],
    });
    return columns.map(({ text }) => text);
  }

  async #read(order: readonly number[], search: Search): Promise<Cells> {
    if (order.length === 0) order = [0];
    const width = order.length;
    const rows = indices(
      await this.native.send(commctrl.LVM_GETITEMCOUNT),
      search,
    );
    const cells = await readItems(this.native, rows.length * width, {
      // Windows does not support LVM_GETITEMTEXT in a virtual list.
      message: this.native.style & commctrl.LVS_OWNERDATA
        ? commctrl.LVM_GETITEMW
        : commctrl.LVM_GETITEMTEXTW,
      type: commctrl.LVITEMW,
      request: (at, { address, capacity }) => [Math.floor(at / width), {
        mask: commctrl.LVIF_TEXT,
        iItem: Math.floor(at / width),
        iSubItem: order[at % width]!,
        pszText: address,
        cchTextMax: capacity,
      }],
    });
    const texts = cells.map(({ text }) => withLineFeeds(text));
    return {
      order,
      rows: rows.map((row) => texts.slice(row * width, (row + 1) * width)),
    };
  }

  async rows(): Promise<string[][]> {
    return (await this.#read(await this.#columnOrder(), {})).rows;
  }

  protected override async items(search: Search): Promise<Control[]> {
    if (!wantsItems(search, "row", "cell")) return [];
    // A row's name is its first column. The other columns are read on first use, for all rows at once.
    let cells: Promise<Cells> | undefined;
    const allCells = (): Promise<Cells> =>
      cells ??= this.#columnOrder().then((order) => this.#read(order, search));
    const [{ rows }, extendedStyle] = await Promise.all([
      this.#read([0], search),
      this.native.send(commctrl.LVM_GETEXTENDEDLISTVIEWSTYLE),
    ]);
    const hasCheckboxes = (extendedStyle & commctrl.LVS_EX_CHECKBOXES) !== 0;
    return rows.map(([name], index) =>
      new Row(this, index, name!, allCells, hasCheckboxes)
    );
  }
}

class Row extends Item {
  readonly role = "row";

  constructor(
    owner: ListView,
    index: number,
    name: string,
    private readonly allCells: () => Promise<Cells>,
    private readonly hasCheckbox: boolean,
  ) {
    super(owner, index, name);
  }

  /** Its cells, with a tab between them. */
  override async text(): Promise<string> {
    return (await this.allCells()).rows[this.index]?.join("\t") ?? "";
  }

  override async children(search: Search): Promise<Control[]> {
    if (!wantsItems(search, "cell")) return [];
    const { order, rows } = await this.allCells();
    return (rows[this.index] ?? []).map((text, at) =>
      new Cell(this.owner, this.index, text, order[at]!)
    );
  }

  protected override async ownState(): Promise<Partial<State>> {
    const { LVIS_FOCUSED, LVIS_SELECTED, LVIS_STATEIMAGEMASK } = commctrl;
    const state = await this.owner.native.send(
      commctrl.LVM_GETITEMSTATE,
      this.index,
      LVIS_FOCUSED | LVIS_SELECTED | LVIS_STATEIMAGEMASK,
    );
    return {
      selected: (state & LVIS_SELECTED) !== 0,
      focused: (state & LVIS_FOCUSED) !== 0,
      checked: this.hasCheckbox ? checkedByImage(state) ?? false : undefined,
    };
  }

  protected async edges(part: Part): Promise<Edges | undefined> {
    const { native } = this.owner;
    const rectOf = (left: number): Promise<Edges | undefined> =>
      sendForRect(native, commctrl.LVM_GETITEMRECT, this.index, { left });
    // Only the label takes clicks in every style.
    const label = await rectOf(commctrl.LVIR_LABEL);
    if (part === "body" || !label) return label;
    if (part !== "checkbox") return undefined;
    const { left, top, bottom } = await rectOf(commctrl.LVIR_BOUNDS) ?? label;
    const icon = await rectOf(commctrl.LVIR_ICON) ?? label;
    const points = pointsAcross({ left, right: icon.left, top, bottom });
    const hits = await sendStructs(
      native,
      commctrl.LVM_HITTEST,
      commctrl.LVHITTESTINFO,
      points.map((pt) => [0, { pt }]),
    );
    return edgesAround(points.filter((_, at) => {
      const { result, struct } = hits[at]!;
      return result === this.index &&
        (struct.flags & commctrl.LVHT_ONITEM) === commctrl.LVHT_ONITEMSTATEICON;
    }));
  }

  override async reveal(): Promise<void> {
    await super.reveal();
    await scrollTo(this.owner, this.index, () => this.edges("body"));
  }
}

class Cell extends Item {
  readonly role = "cell";

  constructor(
    owner: WindowControl,
    row: number,
    text: string,
    private readonly column: number,
  ) {
    super(owner, row, text);
  }

  override get key(): string {
    return `${super.key}/${this.column}`;
  }

  protected async edges(part: Part): Promise<Edges | undefined> {
    if (part !== "body") return undefined;
    return await sendForRect(
      this.owner.native,
      this.column ? commctrl.LVM_GETSUBITEMRECT : commctrl.LVM_GETITEMRECT,
      this.index,
      { left: commctrl.LVIR_LABEL, top: this.column },
    );
  }

  override async reveal(): Promise<void> {
    await super.reveal();
    await scrollTo(this.owner, this.index, () => this.edges("body"));
  }
}

async function scrollTo(
  { native }: WindowControl,
  row: number,
  edges: () => Promise<Edges | undefined>,
): Promise<void> {
  await native.send(commctrl.LVM_ENSUREVISIBLE, row);
  // That message scrolls only up and down. Scroll sideways with room for a check box before the label.
  const { left = 0, top = 0, bottom = 0 } = await edges() ?? {};
  if (left < 0 || left >= logicalClientRect(native.id).right) {
    await native.send(commctrl.LVM_SCROLL, left - 3 * (bottom - top));
  }
}
