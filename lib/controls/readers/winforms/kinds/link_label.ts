import type { Point } from "../../../../desktop/input/backend.ts";
import * as acc from "../../../../win32/oleacc.ts";
import type { Control, State } from "../../../model/control.ts";
import { type Search, wantsItems } from "../../../model/roles.ts";
import { stateFrom } from "../../accessibility/msaa.ts";
import { Label } from "../../messages/kinds/label.ts";
import { Accessible } from "../accessible.ts";
import { DrawnItem } from "./drawn_item.ts";

/** A LinkLabel, or a label of the program's own class, which may be one. */
export class LinkLabel extends Label {
  async #links(): Promise<Link[]> {
    const objects = await new Accessible(this.native).children();
    const links = await Promise.all(objects.map(async (object, at) => {
      const [role, name] = await Promise.all([object.role(), object.name()]);
      return role === acc.ROLE_SYSTEM_LINK ? new Link(this, at + 1, name) : [];
    }));
    return links.flat();
  }

  protected override async items(search: Search): Promise<Control[]> {
    return wantsItems(search, "link") ? await this.#links() : [];
  }

  /** The bounds of a link that wraps take in other text, so the label is asked. */
  async controlAt(point: Point): Promise<Control> {
    const hit = await new Accessible(this.native).at(point);
    if (await hit.role() !== acc.ROLE_SYSTEM_LINK) return this;
    const [links, place] = await Promise.all([this.#links(), hit.edges()]);
    const places = await Promise.all(links.map(({ object }) => object.edges()));
    return links.find((_, at) =>
      JSON.stringify(places[at]) === JSON.stringify(place)
    ) ?? this;
  }
}

class Link extends DrawnItem {
  readonly role = "link";

  protected override async ownState(): Promise<Partial<State>> {
    return stateFrom("link", await this.object.state());
  }
}
