// The window that a grid lays over a cell to edit it.
import { NativeWindow } from "../../messages/native_window.ts";
import { kindOf } from "../../messages/recognise.ts";
import type {
  Surroundings,
  WindowControl,
} from "../../messages/window_control.ts";

/** For a window that is read by itself, having only just opened. */
export const ALONE: Surroundings = {
  label: () => Promise.resolve(""),
  inner: () => [],
  controlOf: () => undefined,
};

export async function controlOf(window: NativeWindow): Promise<WindowControl> {
  return new (await kindOf(window))(window, ALONE);
}

/** The editor that shows in a grid now, which it may not have when the attempt began. */
export async function editorIn(
  { id, root, channel }: NativeWindow,
): Promise<WindowControl | undefined> {
  const isInside = ({ parent }: NativeWindow): boolean =>
    parent !== undefined && (parent.id === id || isInside(parent));
  const controls = await Promise.all(
    NativeWindow.readTree(root.id, channel).filter(isInside).map(controlOf),
  );
  return controls.find(({ role }) =>
    ["textbox", "combobox", "datepicker"].includes(role)
  );
}
