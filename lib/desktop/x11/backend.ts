import type { DesktopBackend } from "../backend.ts";
import { capture } from "./capture.ts";
import { sharedConnection as x } from "./connection.ts";
import {
  classOf,
  exists,
  isVisible,
  ownerOf,
  pidOf,
  titleOf,
} from "./facts.ts";
import { boundsOf, innerBounds, requestBounds } from "./geometry.ts";
import { activeWindow, listTopLevel } from "./listing.ts";
import { openWindow } from "./own_window.ts";
import { forceFocus, requestActivation, requestClose } from "./requests.ts";
import { requestState, stateOf } from "./state.ts";
import { watch } from "./watch.ts";

export const x11Backend: DesktopBackend = {
  name: "X11",
  lockNamespace: "Global",
  // ":1", ":1.0" and "unix:1" are one server, with one keyboard focus.
  desktopName: () => x().display.replace(/^unix(?=:)|(?<=:\d+)\.\d+$/g, ""),

  list: () => listTopLevel(x()),
  foreground: () => activeWindow(x()),

  exists: (id) => exists(x(), id),
  title: (id) => titleOf(x(), id),
  className: (id) => classOf(x(), id),
  pid: (id) => pidOf(x(), id),
  owner: (id) => ownerOf(x(), id),
  visible: (id) => isVisible(x(), id),
  state: (id) => stateOf(x(), id),
  bounds: (id) => boundsOf(x(), id),

  activationTactics: [
    {
      name: "asking the window manager",
      attempt: (id) => requestActivation(x(), id),
    },
    { name: "setting the input focus", attempt: (id) => forceFocus(x(), id) },
  ],
  requestClose: (id) => requestClose(x(), id),
  requestState: (id, state) => requestState(x(), id, state),
  requestBounds: (id, bounds) => requestBounds(x(), id, bounds),

  captureWindow(id) {
    const bounds = boundsOf(x(), id);
    return bounds && capture(x(), bounds);
  },
  desktopBounds: () => innerBounds(x(), x().root)!,
  captureDesktop: () => capture(x()),
  watch,
  openWindow: async (title, bounds) => await openWindow(x(), title, bounds),
};
