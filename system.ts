/**
 * See what an installer did to the machine: installed programs, services,
 * shortcuts, file versions, and changes to folders and registry keys.
 *
 * @module
 */

import "./lib/base/require_deno.ts";

export * from "./fixtures/machine_changes.ts";
export * from "./lib/base/errors.ts";
export type { WaitOptions } from "./lib/base/wait.ts";
export type { Shortcut } from "./lib/com/shell_link.ts";
export { ComError, Win32Error } from "./lib/ffi/errors.ts";
export type {
  MachineChange,
  MachineChanges,
} from "./lib/system/changes/machine_changes.ts";
export { fileVersion } from "./lib/system/file_version.ts";
export {
  type InstalledProgram,
  installedProgram,
} from "./lib/system/installed_program.ts";
export {
  type ServiceState,
  type ServiceStatus,
  serviceStatus,
} from "./lib/system/service_status.ts";
export { readShortcut } from "./lib/system/shortcut.ts";
