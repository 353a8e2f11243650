export type { Bounds, MouseButton } from "./backend.ts";
export {
  findWindow,
  foregroundWindow,
  listWindows,
  waitForWindow,
} from "./find.ts";
export type { ClickOptions } from "./input.ts";
export type { WindowQuery } from "./query.ts";
export { DesktopWindow } from "./window.ts";
