// The rows and cells of a DataGridView.
import type { Bounds } from "../../../../desktop/backend.ts";
import type { Point } from "../../../../desktop/input/backend.ts";
import * as acc from "../../../../win32/oleacc.ts";
import * as uia from "../../../../win32/uiautomationcore.ts";
import type {
  CellEditor,
  Control,
  Input,
  Part,
  State,
} from "../../../model/control.ts";
import { gone, Impossible, NotReady } from "../../../model/errors.ts";
import { type Search, wantsItems } from "../../../model/roles.ts";
import { type Edges, itemArea } from "../../messages/areas.ts";
import { Item } from "../../messages/item.ts";
import { ListItem } from "../../messages/list_control.ts";
import type { Listing } from "../../messages/listing.ts";
import { isWithin } from "../accessible.ts";
import { scrollToColumn, scrollToRow } from "./data_grid_scrolling.ts";
import { shownBody } from "./drawn_item.ts";
import { editorIn } from "./editor.ts";
import type { Grid } from "./grid.ts";

// A click on one of these does more than select it.
const ACTIVE_TYPES: readonly unknown[] = [
  uia.UIA_ButtonControlTypeId,
  uia.UIA_CheckBoxControlTypeId,
  uia.UIA_HyperlinkControlTypeId,
];

/** The texts of a check box cell, which are not translated. */
const CHECK_STATES = new Map<string, State["checked"]>([
  ["True", true],
  ["False", false],
  ["Checked", true],
  ["Unchecked", false],
  ["Indeterminate", "mixed"],
]);

// Enter alone would also move to the next row.
const COMMIT = "Ctrl+Enter";

export class Row extends ListItem<Grid> {
  readonly role = "row";

  get listing(): Listing {
    return this.entry.listing;
  }

  /** Its cells, with a tab between them. */
  override async text(): Promise<string> {
    return (await this.#texts()).join("\t");
  }

  async #texts(): Promise<string[]> {
    const texts = await this.owner.cellsAt(this.index);
    await this.confirmPlace();
    return texts;
  }

  #cellsOf(texts: readonly string[]): Cell[] {
    return texts.map((text, column) =>
      new Cell(this.owner, this.index, text, this, column)
    );
  }

  override children(search: Search): Promise<Control[]> {
    const isWanted = wantsItems(search, "cell");
    return Promise.resolve(
      isWanted ? this.#cellsOf(this.owner.listedCells(this.index)) : [],
    );
  }

  /** One of its cells, as it is now. */
  async cell(column: number): Promise<Cell | undefined> {
    return this.#cellsOf(await this.#texts())[column];
  }

  async cellAt(point: Point): Promise<Cell | undefined> {
    const cells = this.#cellsOf(this.owner.listedCells(this.index));
    const edges = await Promise.all(cells.map((cell) => cell.edges("body")));
    return cells.find((_, at) => isWithin(this.owner.native, edges[at], point));
  }

  protected override async ownState(): Promise<Partial<State>> {
    const [bits, current] = await Promise.all([
      this.owner.rowObject(this.index).then((row) => row.state()),
      this.owner.currentRow(),
    ]);
    return {
      selected: (bits & acc.STATE_SYSTEM_SELECTED) !== 0,
      focused: current === this.index,
    };
  }

  /** Its first cell in view that a click only selects, or else its header. */
  protected async edges(part: Part): Promise<Edges | undefined> {
    if (part !== "body") return undefined;
    const { owner, index } = this;
    for (const column of owner.listedCells(index).keys()) {
      const edges = await (await owner.cellObject(index, column)).edges();
      if (!edges) continue;
      const type = await owner.typeOfCell(index, column);
      if (!ACTIVE_TYPES.includes(type)) return edges;
    }
    return await (await owner.headerObject(index))?.edges();
  }

  override async frame(): Promise<Bounds | undefined> {
    const row = await this.owner.rowObject(this.index);
    return itemArea(this.owner.native, await row.edges())?.bounds;
  }

  override async reveal(): Promise<void> {
    await super.reveal();
    await scrollToRow(this.owner, this.index);
  }

  /** By default a click on a cell selects only that cell. */
  async select(input: Input): Promise<void> {
    const body = await shownBody(this);
    const header = await this.owner.headerObject(this.index);
    const area = itemArea(this.owner.native, await header?.edges());
    await input.click(area ?? body);
    if (area || (await (await this.reread()).state()).selected) return;
    await input.press("Shift+Space", this.owner);
  }
}

class Cell extends Item<Grid> {
  readonly role = "cell";

  constructor(
    owner: Grid,
    index: number,
    text: string,
    private readonly row: Row,
    private readonly column: number,
  ) {
    super(owner, index, text);
  }

  override get key(): string {
    return `${this.owner.key}/cell/${this.column}/${this.row.key}`;
  }

  override get parent(): Control {
    return this.row;
  }

  async #bits(): Promise<number> {
    return await (await this.owner.cellObject(this.index, this.column)).state();
  }

  // Asking a cell takes a proxy for its row, so a snapshot asks as few as it can.
  protected override async ownState(): Promise<Partial<State>> {
    const { owner, index, column } = this;
    const checked = CHECK_STATES.get(this.caption);
    const [type, current] = await Promise.all([
      checked === undefined ? 0 : owner.typeOfColumn(index, column),
      owner.currentRow(),
    ]);
    const isCheckBox = type === uia.UIA_CheckBoxControlTypeId ||
      type === undefined;
    return {
      checked: isCheckBox ? checked : undefined,
      focused: current === index &&
        (await this.#bits() & acc.STATE_SYSTEM_FOCUSED) !== 0,
    };
  }

  override async reread(): Promise<Control> {
    const cell = await (await this.row.reread() as Row).cell(this.column);
    if (!cell) throw gone();
    return cell;
  }

  async edges(part: Part): Promise<Edges | undefined> {
    if (part !== "body") return undefined;
    return await (await this.owner.cellObject(this.index, this.column)).edges();
  }

  override async reveal(): Promise<void> {
    const { owner, index, column } = this;
    await this.row.reveal();
    const cells = owner.listedCells(index).map((_, at) =>
      owner.cellObject(index, at)
    );
    await scrollToColumn(owner.native, await Promise.all(cells), column);
  }

  /** A click might press it, or start an edit. */
  async focus(): Promise<boolean> {
    const isCurrent = async (): Promise<boolean> =>
      (await this.#bits() & acc.STATE_SYSTEM_FOCUSED) !== 0;
    // An open editor has the keyboard for its cell.
    if (!await editorIn(this.owner.native)) await this.owner.focus();
    if (!await isCurrent()) {
      const cell = await this.owner.cellObject(this.index, this.column);
      await cell.select(acc.SELFLAG_TAKESELECTION);
    }
    if (!await isCurrent()) {
      throw new NotReady(
        "the table does not let the keyboard leave its current cell",
      );
    }
    await this.row.confirmPlace();
    return true;
  }

  async #prepareChange(): Promise<void> {
    if (await this.#bits() & acc.STATE_SYSTEM_READONLY) {
      throw new NotReady("it is read-only");
    }
    await this.focus();
  }

  /** The program learns of a change only when that is committed. */
  async toggle(input: Input): Promise<void> {
    await this.#prepareChange();
    // An earlier click may have changed the box, and left that uncommitted.
    await input.press(COMMIT);
    if (await this.#currentText() !== this.caption) return;
    await input.press("F2");
    await input.press("Space");
    await input.press(COMMIT, this.owner);
  }

  async edit(_purpose: unknown, input: Input): Promise<CellEditor> {
    const { owner } = this;
    if (
      ACTIVE_TYPES.includes(await owner.typeOfCell(this.index, this.column))
    ) {
      throw new Impossible(
        "it has no editor; use check() or click()",
        TypeError,
      );
    }
    await this.#prepareChange();
    if (!await editorIn(owner.native)) await input.press("F2");
    const control = await editorIn(owner.native);
    if (!control) throw new NotReady("F2 does not open an editor on it");
    await control.focus();
    return {
      control,
      commit: () => input.press(COMMIT, control),
      cancel: async () => {
        if (await editorIn(owner.native)) {
          await input.press("Escape", control);
        }
      },
      cellText: () => this.#currentText(),
    };
  }

  /** A change may sort its row elsewhere, and the keyboard goes along. */
  async #currentText(): Promise<string> {
    const row = await this.owner.currentRow();
    const texts = await this.owner.cellsAt(row < 0 ? this.index : row);
    return texts[this.column] ?? "";
  }
}
