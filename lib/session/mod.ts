export { describeSession } from "./describe.ts";
export {
  type PeHeader,
  type PeMachine,
  type PeSubsystem,
  readPeHeader,
} from "./pe_header.ts";
export { type Credentials, runAs } from "./run_as.ts";
export type {
  ConsoleDescription,
  IntegrityLevel,
  SessionDescription,
} from "./types.ts";
