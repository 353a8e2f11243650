/**
 * The logon session, impersonation and PE headers, with the requirements that
 * rest on them.
 *
 * @module
 */

import "./lib/base/require_deno.ts";

export * from "./fixtures/requirements.ts";
export * from "./fixtures/session.ts";
export * from "./lib/base/errors.ts";
export type { WaitOptions } from "./lib/base/wait.ts";
export { Win32Error } from "./lib/ffi/errors.ts";
export { describeSession } from "./lib/session/describe.ts";
export {
  type PeHeader,
  type PeMachine,
  type PeSubsystem,
  readPeHeader,
} from "./lib/session/pe_header.ts";
export { type Credentials, runAs } from "./lib/session/run_as.ts";
export type {
  ConsoleDescription,
  IntegrityLevel,
  SessionDescription,
} from "./lib/session/types.ts";
