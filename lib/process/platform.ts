import { forPlatform } from "../base/platform.ts";
import type { Launcher } from "./backend.ts";
import type { ProcessTable } from "./lineage.ts";
import { linuxLauncher } from "./linux/launcher.ts";
import { linuxTable } from "./linux/table.ts";
import { win32Launcher } from "./win32/launcher.ts";
import { win32Table } from "./win32/table.ts";

export function processBackend(
  action: string,
): { table: ProcessTable; launcher: Launcher } {
  return forPlatform(action, {
    windows: { table: win32Table, launcher: win32Launcher },
    linux: { table: linuxTable, launcher: linuxLauncher },
  });
}
