// Menu bars, open menus, toolbars and status bars: each is a strip of items.
import type { Point } from "../../../../desktop/input/backend.ts";
import { centreOf } from "../../../../desktop/rectangles.ts";
import { UIA_IsExpandCollapsePatternAvailablePropertyId } from "../../../../win32/accessible_ex.ts";
import * as acc from "../../../../win32/oleacc.ts";
import type { Control, Part, State } from "../../../model/control.ts";
import { type Role, type Search, wantsItems } from "../../../model/roles.ts";
import { MSAA_KINDS, stateFrom } from "../../accessibility/msaa.ts";
import type { Edges } from "../../messages/areas.ts";
import type { NativeWindow } from "../../messages/native_window.ts";
import { WindowControl } from "../../messages/window_control.ts";
import { Accessible, isWithin } from "../accessible.ts";
import { DrawnItem } from "./drawn_item.ts";

// Any other item is a grip, a separator or the place of a hosted control.
// deno-fmt-ignore
const ITEM_ROLES: readonly Role[] = ["button", "checkbox", "radio", "link", "menuitem", "text"];

// Every drop-down arrow is at least this wide.
const ARROW_WIDTH = 10;

abstract class Strip extends WindowControl {
  /** The role of an item, by the one that MSAA gives it. */
  #roleOf(msaaRole: number): Role | undefined {
    const role = ITEM_ROLES.find((role) => role === MSAA_KINDS[msaaRole]);
    // To MSAA, a button that drops a menu down is a menu item.
    return role === "menuitem" && this.role !== "menu" ? "button" : role;
  }

  protected override async items(search: Search): Promise<StripItem[]> {
    if (!wantsItems(search, ...ITEM_ROLES)) return [];
    const objects = await new Accessible(this.native).children();
    const items = await Promise.all(objects.map(async (object, at) => {
      const msaaRole = await object.role();
      const role = this.#roleOf(msaaRole);
      if (!role || !wantsItems(search, role)) return [];
      const [name, state] = await Promise.all([object.name(), object.state()]);
      // It is behind the overflow button.
      if (state & acc.STATE_SYSTEM_INVISIBLE) return [];
      if (await this.#isHosted(object)) return [];
      const dropsDown = msaaRole === acc.ROLE_SYSTEM_MENUITEM;
      return new StripItem(this, at + 1, name, role, dropsDown);
    }));
    return items.flat();
  }

  /** A control in a strip is listed as an item too, but is read as the window that it is. */
  async #isHosted(object: Accessible): Promise<boolean> {
    const { native } = this;
    if (native.children.length === 0) return false;
    const edges = await object.edges();
    return native.children.some(({ bounds }) =>
      isWithin(native, edges, centreOf(bounds))
    );
  }

  async controlAt(point: Point): Promise<Control> {
    const items = await this.items({});
    const hits = await Promise.all(items.map((item) => item.isAt(point)));
    return items[hits.indexOf(true)] ?? this;
  }
}

export class MenuStrip extends Strip {
  readonly role = "menu";
}

export class ToolStrip extends Strip {
  readonly role = "toolbar";

  /** The text of the label that comes just before a hosted control, or `""`. */
  async labelOf({ bounds }: NativeWindow): Promise<string> {
    const objects = await new Accessible(this.native).children();
    const places = await Promise.all(objects.map((object) => object.edges()));
    const at = places
      .findIndex((edges) => isWithin(this.native, edges, centreOf(bounds)));
    const before = objects[at - 1];
    const isLabel = await before?.role() === acc.ROLE_SYSTEM_STATICTEXT;
    return isLabel ? await before!.name() : "";
  }
}

export class StatusStrip extends Strip {
  readonly role = "status";

  /** Its items, with a tab between them. */
  override async text(): Promise<string> {
    const items = await this.items({});
    const texts = await Promise.all(items.map((item) => item.text()));
    return texts.join("\t").trimEnd();
  }
}

class StripItem extends DrawnItem {
  constructor(
    owner: Strip,
    id: number,
    name: string,
    readonly role: Role,
    /** Whether it is of a class that can have a menu. */
    private readonly dropsDown: boolean,
  ) {
    super(owner, id, name);
  }

  override async state(): Promise<State> {
    const { role, object, owner } = this;
    const [bits, hasMenu] = await Promise.all([
      object.state(),
      this.#hasMenu(),
    ]);
    const { enabled, focused, checked } = stateFrom(role, bits);
    const isMenuItem = role === "menuitem";
    return {
      enabled: enabled && owner.native.enabled,
      // A strip follows the keys without taking the focus from the form.
      focused,
      checked: checked ?? (isMenuItem ? false : undefined),
      // Its items are counted only while they show.
      expanded: hasMenu ? await object.childCount() > 0 : undefined,
      // A menu bar's menu may get its first item only as it opens.
      hasSubmenu: isMenuItem && (hasMenu || !owner.native.parent)
        ? hasMenu
        : undefined,
    };
  }

  override async controlAt(point: Point): Promise<Control | undefined> {
    const [isAt, isSame] = await Promise.all([this.isAt(point), this.isSame()]);
    return isAt && isSame ? this : await super.controlAt(point);
  }

  async isAt(point: Point): Promise<boolean> {
    return isWithin(this.owner.native, await this.object.edges(), point);
  }

  /** `undefined` if this version of WinForms does not tell. */
  async #hasMenu(): Promise<boolean | undefined> {
    if (!this.dropsDown) return false;
    const id = UIA_IsExpandCollapsePatternAvailablePropertyId;
    return await this.object.property(id) as boolean | undefined;
  }

  protected override async edges(part: Part): Promise<Edges | undefined> {
    const edges = await this.object.edges();
    // The rest of a split button runs its command.
    return part === "expander" && edges
      ? { ...edges, left: Math.max(edges.left, edges.right - ARROW_WIDTH) }
      : edges;
  }
}
