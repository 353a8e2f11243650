import {
  currentDesktop,
  nameOfUserObject,
} from "../../session/win32/session.ts";
import { user32, WM_CLOSE } from "../../win32/user32.ts";
import type { DesktopBackend } from "../backend.ts";
import { capture } from "./capture.ts";
import * as facts from "./facts.ts";
import {
  boundsOf,
  desktopBounds,
  hasIconSize,
  requestBounds,
  requestState,
  roundingOf,
} from "./geometry.ts";
import { win32Input } from "./input.ts";
import { obstaclesOf } from "./obstacles.ts";
import { openWindow } from "./own_window.ts";
import { isResponding, requestText } from "./sender.ts";
import { activationTactics } from "./tactics.ts";
import { watch } from "./watch.ts";

export const win32Backend: DesktopBackend = {
  name: "Win32",
  lockNamespace: "Local",
  desktopName: () => currentDesktop().map(nameOfUserObject).join("/"),

  list: facts.listTopLevel,
  foreground: facts.foreground,

  exists: facts.exists,
  title: facts.titleOf,
  className: facts.classOf,
  pid: facts.pidOf,
  owner: facts.ownerOf,
  visible: facts.isVisible,
  state: facts.stateOf,
  bounds: boundsOf,

  activationTactics,
  requestClose: (id) =>
    void user32.PostMessageW(facts.toHandle(id), WM_CLOSE, 0n, 0n),
  captureWindow(id) {
    const bounds = boundsOf(id);
    return bounds && capture(bounds);
  },
  desktopBounds,
  captureDesktop: () => capture(desktopBounds()),
  watch,
  openWindow,

  requestState,
  hasIconSize,
  requestBounds,
  rounding: roundingOf,
  obstacles: obstaclesOf,
  isResponding,
  enabled: facts.isEnabled,
  modalDialog: facts.modalDialogOf,
  children: facts.childrenOf,
  isTooltip: facts.isTooltip,
  isTopLevel: facts.isTopLevel,
  root: facts.rootOf,
  text: requestText,
  input: win32Input,
};
