import * as commctrl from "../../../../win32/commctrl.ts";
import { ListView } from "../../messages/kinds/list_view.ts";
import { sendStructs } from "../../messages/remote_structs.ts";

const LVM_GETNEXTITEM = 0x100c;
const LVM_GETTOPINDEX = 0x1027;
const LVM_SETITEMSTATE = 0x102b;
const LVNI_FOCUSED = 1;

export class FormsListView extends ListView {
  /**
   * If no row has the focus, a press gives it to the first row, and the list
   * may scroll there before it looks what was hit. So a row in view gets it now.
   */
  override async reveal(): Promise<void> {
    await super.reveal();
    const { native } = this;
    const [focused, top] = await Promise.all([
      native.send(LVM_GETNEXTITEM, -1, LVNI_FOCUSED),
      native.send(LVM_GETTOPINDEX),
    ]);
    if (focused >= 0) return;
    const { LVIS_FOCUSED, LVITEMW } = commctrl;
    await sendStructs(native, LVM_SETITEMSTATE, LVITEMW, [
      [top, { state: LVIS_FOCUSED, stateMask: LVIS_FOCUSED }],
    ]);
  }
}
