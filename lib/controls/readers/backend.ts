import { classOf, ownerOf, rootOf, toId } from "../../desktop/win32/facts.ts";
import { boundsOf } from "../../desktop/win32/geometry.ts";
import { hasExited, openProcess } from "../../process/win32/table.ts";
import { kernel32 } from "../../win32/kernel32.ts";
import type { ControlsBackend } from "../model/backend.ts";
import { Channel } from "./messages/channel.ts";
import { POPUP_MENU_CLASS } from "./messages/kinds/menu.ts";
import { threadInfo } from "./messages/native_window.ts";
import {
  closeMenu,
  coveringControl,
  whyBlocked,
} from "./messages/obstruction.ts";
import { readWindow } from "./compose.ts";

// A combo box reports its own list. The others come and go with the pointer.
const DECORATIONS = /^(ComboLBox|tooltips_class32|SysShadow|IME|MSCTFIME UI)$/i;

export const win32Controls: ControlsBackend = {
  open(remaining) {
    const channel = new Channel(remaining);
    return (id) => readWindow(rootOf(id), id, channel);
  },

  hasControls(id) {
    const { width = 0, height = 0 } = boundsOf(id) ?? {};
    return width > 0 && height > 0 && !DECORATIONS.test(classOf(id));
  },

  ownerOf(id) {
    if (classOf(id) !== POPUP_MENU_CLASS) return ownerOf(id);
    return rootOf(toId(threadInfo(id).hwndMenuOwner)) || ownerOf(id);
  },

  exitCodeOf(pid) {
    using process = openProcess(pid);
    if (!process || !hasExited(process)) return undefined;
    const code = new Uint32Array(1);
    kernel32.GetExitCodeProcess(process.value, code);
    return code[0];
  },

  whyBlocked,
  coveringControl,
  closeMenu,
};
