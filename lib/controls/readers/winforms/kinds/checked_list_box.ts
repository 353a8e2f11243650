import type { Input, State } from "../../../model/control.ts";
import { stateFrom } from "../../accessibility/msaa.ts";
import { ListBox, ListOption } from "../../messages/kinds/list_box.ts";
import type { Entry, ListItem } from "../../messages/list_control.ts";
import { Accessible } from "../accessible.ts";
import { shownBody } from "./drawn_item.ts";

export class CheckedListBox extends ListBox {
  override itemOf(entry: Entry): ListItem {
    return new CheckedOption(this, entry);
  }
}

class CheckedOption extends ListOption {
  protected override async ownState(): Promise<Partial<State>> {
    const [own, bits] = await Promise.all([
      super.ownState(),
      new Accessible(this.owner.native).child(this.index + 1).state(),
    ]);
    return { ...own, checked: stateFrom("checkbox", bits).checked };
  }

  /** Unless the list has `CheckOnClick`, a click on an option that is not selected only selects it. */
  async toggle(input: Input): Promise<void> {
    const { selected, checked } = await this.state();
    await input.click(await shownBody(this));
    if (selected) return;
    const now = await this.reread();
    if ((await now.state()).checked !== checked) return;
    await input.click(await shownBody(now), now);
  }
}
