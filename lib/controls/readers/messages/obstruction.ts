// What takes the input that is meant for a control, within its own window.
import { quote } from "../../../base/text.ts";
import { tryPoll } from "../../../base/wait.ts";
import {
  classOf,
  styleOf,
  toHandle,
  toId,
} from "../../../desktop/win32/facts.ts";
import { MIN_ANSWER_TIMEOUT } from "../../../desktop/worker_pool.ts";
import { user32 } from "../../../win32/user32.ts";
import * as winuser from "../../../win32/user32_controls.ts";
import type { Control } from "../../model/control.ts";
import { Button } from "./kinds/button.ts";
import { ComboBox } from "./kinds/combo_box.ts";
import { Label } from "./kinds/label.ts";
import { TabList } from "./kinds/tabs.ts";
import { threadInfo } from "./native_window.ts";
import { knownKindOf } from "./recognise.ts";

/** Says so if a menu or a list is open, which a click on `control` would only close. */
export function whyCaptured({ window, role }: Control): string | undefined {
  const { hwndMenuOwner, hwndCapture } = threadInfo(window);
  if (
    hwndMenuOwner !== 0n &&
    !["menu", "menuitem", "window", "dialog"].includes(role)
  ) {
    return "a menu is open";
  }
  const captor = toId(hwndCapture);
  const isDropped = captor !== 0 && (classOf(captor) === "ComboLBox" ||
    knownKindOf(captor, classOf(captor)) === ComboBox);
  if (isDropped && !["combobox", "option", "window", "dialog"].includes(role)) {
    return "a combo box's list is open";
  }
}

/** Names the window `hit`, if it would take a click that is meant for `window`. */
export function describeCover(window: number, hit: number): string | undefined {
  const holds = (outer: number, inner: number): boolean =>
    winuser.user32Controls.IsChild(toHandle(outer), toHandle(inner)) !== 0;
  if (hit === window || holds(window, hit) || holds(hit, window)) return;
  // These let clicks through, but WindowFromPoint knows that only on their own thread.
  const className = classOf(hit);
  const kind = knownKindOf(hit, className);
  const isSeeThrough = kind === Label || kind === TabList ||
    (kind === Button &&
      (styleOf(hit) & winuser.BS_TYPEMASK) === winuser.BS_GROUPBOX);
  if (!isSeeThrough) return `a control of class ${quote(className)}`;
}

/** Closes the menus that Windows shows for a window. Returns whether there were any. */
export async function closeMenu(window: number): Promise<boolean> {
  const owner = threadInfo(window).hwndMenuOwner;
  if (owner === 0n) return false;
  user32.PostMessageW(owner, winuser.WM_CANCELMODE, 0n, 0n);
  await tryPoll(
    () => threadInfo(toId(owner)).hwndMenuOwner === 0n || undefined,
    { timeout: MIN_ANSWER_TIMEOUT, interval: 1 },
  );
  return true;
}
