import { describeId } from "../../../desktop/describe.ts";
import { backend } from "../../../desktop/platform.ts";
import {
  classOf,
  modalDialogOf,
  rootOf,
  styleOf,
  toHandle,
  toId,
} from "../../../desktop/win32/facts.ts";
import { windowAt } from "../../../desktop/win32/mouse.ts";
import { quote } from "../../../base/text.ts";
import { user32, WS_DISABLED } from "../../../win32/user32.ts";
import * as winuser from "../../../win32/user32_controls.ts";
import type { Control } from "../../model/control.ts";
import type { Point } from "../../../desktop/input/backend.ts";
import { tryPoll } from "../../../base/wait.ts";
import { MIN_ANSWER_TIMEOUT } from "../../../desktop/worker_pool.ts";
import { Button } from "./kinds/button.ts";
import { ComboBox } from "./kinds/combo_box.ts";
import { Label } from "./kinds/label.ts";
import { TabList } from "./kinds/tabs.ts";
import { threadInfo } from "./native_window.ts";
import { knownKindOf } from "./recognise.ts";

/** Why the window of `control` takes no input for it now, if it does not. */
export function whyBlocked({ window, role }: Control): string | undefined {
  const root = rootOf(window);
  if (styleOf(root) & WS_DISABLED) {
    const dialog = modalDialogOf(root);
    return dialog
      ? `it is behind the modal dialog ${describeId(backend(), dialog)}`
      : "its window is disabled";
  }
  // A click elsewhere would only close these.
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

export function coveringControl(
  window: number,
  point: Point,
): string | undefined {
  const hit = windowAt(point);
  // Another top-level window is for the click itself to report.
  if (hit === window || hit === 0 || rootOf(hit) !== rootOf(window)) return;
  const holds = (outer: number, inner: number): boolean =>
    winuser.user32Controls.IsChild(toHandle(outer), toHandle(inner)) !== 0;
  if (holds(window, hit) || holds(hit, window)) return;
  // These let clicks through, which only their own thread can be told.
  const className = classOf(hit);
  const kind = knownKindOf(hit, className);
  const isSeeThrough = kind === Label || kind === TabList ||
    (kind === Button &&
      (styleOf(hit) & winuser.BS_TYPEMASK) === winuser.BS_GROUPBOX);
  if (!isSeeThrough) return `a control of class ${quote(className)}`;
}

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
