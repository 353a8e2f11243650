import { quote } from "../base/text.ts";
import { formatId } from "./describe.ts";
import { listWindows } from "./find.ts";
import { backend } from "./platform.ts";
import { describeBounds } from "./requests.ts";
import type { DesktopWindow } from "./window.ts";

export function summarizeWindow(window: DesktopWindow): string {
  const system = backend();
  const state = system.state(window.id);
  const bounds = state === "minimized" ? undefined : system.bounds(window.id);
  const owner = system.owner(window.id);
  return [
    `${formatId(window.id)} ${window}`,
    `class ${quote(window.className)}`,
    bounds && describeBounds(bounds),
    state !== "normal" && (state ?? "gone"),
    state && !window.visible && "hidden",
    owner && `owned by ${formatId(owner)}`,
  ].filter(Boolean).join(", ");
}

/** The visible windows, topmost first, with a `*` at the one in front. */
export function describeWindows(): string {
  const front = backend().foreground();
  const lines = listWindows({ visible: "any" })
    .filter((window) => window.id === front || window.visible)
    .map((window) =>
      `${window.id === front ? "*" : " "} ${summarizeWindow(window)}\n`
    );
  return lines.join("") + (front === 0 ? "No window is in front.\n" : "");
}
