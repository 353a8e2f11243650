/**
 * Read the registry, and change it for the length of a test.
 *
 * @module
 */

import "./lib/base/require_deno.ts";

export * from "./fixtures/registry_key.ts";
export * from "./lib/base/errors.ts";
export { Win32Error } from "./lib/ffi/errors.ts";
export {
  listRegistry,
  readRegistry,
  type RegistryListing,
  type RegistryOptions,
} from "./lib/registry/read.ts";
export type {
  RegistryKey,
  RegistryValueOptions,
} from "./lib/registry/registry_key.ts";
export type {
  RegistryValue,
  RegistryValueType,
} from "./lib/registry/values.ts";
