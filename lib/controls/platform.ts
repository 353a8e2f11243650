import { requireWindows } from "../base/platform.ts";
import type { ControlsBackend } from "./backend.ts";
import { win32Controls } from "./win32/reader.ts";

export function controlsBackend(): ControlsBackend {
  requireWindows("work with controls");
  return win32Controls;
}
