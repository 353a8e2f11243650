/**
 * Late-bound COM, monikers, the Running Object Table and test doubles, with
 * their fixtures and assertions.
 *
 * @module
 */

import "./lib/base/require_deno.ts";

export * from "./fixtures/bind_context.ts";
export * from "./fixtures/running_object.ts";
export * from "./lib/base/errors.ts";
export type { WaitOptions } from "./lib/base/wait.ts";
export { ComError } from "./lib/ffi/errors.ts";
export { type ApartmentKind, apartmentKind } from "./lib/com/apartment.ts";
export { BindError, type BindFailure } from "./lib/com/binding/bind_error.ts";
export {
  type BindContext,
  createBindContext,
} from "./lib/com/binding/context.ts";
export { getObject } from "./lib/com/binding/get_object.ts";
export {
  Moniker,
  type MonikerKind,
  type MonikerOptions,
} from "./lib/com/binding/moniker.ts";
export type {
  BindOptions,
  CurrentBindOptions,
} from "./lib/com/binding/options.ts";
export { createObject } from "./lib/com/client/create.ts";
export {
  DispatchError,
  type DispatchFailure,
} from "./lib/com/client/dispatch_error.ts";
export { ComObject } from "./lib/com/client/object.ts";
export type { CallOptions } from "./lib/com/client/settings.ts";
export type { ComProxy, ProxyOptions } from "./lib/com/client/proxy.ts";
export type { EventId } from "./lib/com/events/sources.ts";
export type { SubscribeOptions } from "./lib/com/events/subscribe.ts";
export {
  getActiveObject,
  getRunningObject,
  isRunning,
  waitForRunningObject,
} from "./lib/com/rot/lookup.ts";
export {
  type RegisterOptions,
  registerRunningObject,
  type RunningObjectEntry,
} from "./lib/com/rot/register.ts";
export {
  listRunningObjects,
  type RunningObjectInfo,
  type RunningObjectQuery,
} from "./lib/com/rot/table.ts";
export {
  findVisualStudio,
  type VisualStudioOptions,
} from "./lib/com/rot/visual_studio.ts";
export { setByRef } from "./lib/com/server/incoming.ts";
export { ComCurrency, ComDecimal } from "./lib/com/values/exact.ts";
export {
  ByRef,
  ComErrorValue,
  NamedArguments,
  nothing,
  omitted,
} from "./lib/com/values/markers.ts";
export { lowerBoundsOf, withLowerBounds } from "./lib/com/values/shape.ts";
export { ComVariant, type VariantType } from "./lib/com/values/typed.ts";
