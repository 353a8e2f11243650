import type { Bounds } from "../../../desktop/backend.ts";
import type { Point } from "../../../desktop/input/backend.ts";
import type { Area, Control, Part, State } from "../../model/control.ts";
import { nameOf, withLineFeeds } from "../../model/names.ts";
import { DATA_ROLES, type Role, type Search } from "../../model/roles.ts";
import { type Edges, itemArea, wholeBounds } from "./areas.ts";
import type { WindowControl } from "./window_control.ts";

/** A part of a control that is not a window: a row, a tab, a toolbar's button. */
export abstract class Item<Owner extends WindowControl = WindowControl>
  implements Control {
  abstract readonly role: Role;

  /** `index` is what the owner's messages know it by. */
  constructor(
    protected readonly owner: Owner,
    protected readonly index: number,
    protected readonly caption: string,
  ) {}

  get window(): number {
    return this.owner.window;
  }

  get key(): string {
    return `${this.owner.key}/${this.role}/${this.identity}`;
  }

  /** What tells it from the other items of its owner. */
  protected get identity(): string {
    return `${this.index}`;
  }

  get parent(): Control {
    return this.owner;
  }

  async controlAt(point: Point): Promise<Control | undefined> {
    return await (this.owner as Control).controlAt?.(point);
  }

  id(): string {
    return "";
  }

  name(): Promise<string> {
    const caption = withLineFeeds(this.caption);
    return Promise.resolve(
      DATA_ROLES.includes(this.role) ? caption.trim() : nameOf(caption),
    );
  }

  text(): Promise<string> {
    return Promise.resolve(withLineFeeds(this.caption));
  }

  async state(): Promise<State> {
    const { enabled, focus } = this.owner.native;
    const own = await this.ownState();
    return {
      ...own,
      enabled: enabled && own.enabled !== false,
      focused: focus === this.window && own.focused === true,
    };
  }

  async area(part: Part): Promise<Area | undefined> {
    return itemArea(this.owner.native, await this.edges(part));
  }

  async frame(): Promise<Bounds | undefined> {
    const edges = await this.edges("body");
    return edges && wholeBounds(this.window, edges);
  }

  children(_search: Search): Promise<readonly Control[]> {
    return Promise.resolve([]);
  }

  reread(): Promise<Control> {
    return Promise.resolve(this);
  }

  async reveal(): Promise<void> {
    await this.owner.reveal();
    // A control may put off laying out its items until it paints them.
    await this.owner.native.update();
  }

  /** `focused` says whether it has the focus when its owner does. */
  protected ownState(): Promise<Partial<State>> {
    return Promise.resolve({});
  }

  /** In the owner's client area. */
  protected abstract edges(part: Part): Promise<Edges | undefined>;
}
