export {
  ancestors,
  descendants,
  findAncestor,
  listProcesses,
  parentPid,
  type ProcessEntry,
  type ProcessInfo,
  processName,
} from "./tree.ts";
export type { Application, ProgramResult } from "./application.ts";
export { launch } from "./launch.ts";
export type { LaunchOptions } from "./options.ts";
