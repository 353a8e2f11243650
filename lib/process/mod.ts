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
