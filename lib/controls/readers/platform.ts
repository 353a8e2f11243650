import { requireWindows } from "../../base/platform.ts";
import type { ControlsBackend } from "../model/backend.ts";
import { win32Controls } from "./backend.ts";

export function controlsBackend(): ControlsBackend {
  requireWindows("work with controls");
  return win32Controls;
}
