export { type ApartmentKind, apartmentKind } from "./apartment.ts";
export { BindError, type BindFailure } from "./binding/bind_error.ts";
export { type BindContext, createBindContext } from "./binding/context.ts";
export {
  Moniker,
  type MonikerKind,
  type MonikerOptions,
} from "./binding/moniker.ts";
export type { BindOptions, CurrentBindOptions } from "./binding/options.ts";
export { createObject } from "./client/create.ts";
export {
  DispatchError,
  type DispatchFailure,
} from "./client/dispatch_error.ts";
export { ComObject } from "./client/object.ts";
export type { CallOptions } from "./client/patience.ts";
export type { ComProxy, ProxyOptions } from "./client/proxy.ts";
export type { EventId } from "./events/sources.ts";
export type { SubscribeOptions } from "./events/subscribe.ts";
export {
  getActiveObject,
  getRunningObject,
  isRunning,
  waitForRunningObject,
} from "./rot/lookup.ts";
export {
  type RegisterOptions,
  registerRunningObject,
  type RunningObjectEntry,
} from "./rot/register.ts";
export {
  listRunningObjects,
  type RunningObjectInfo,
  type RunningObjectQuery,
} from "./rot/table.ts";
export {
  findVisualStudio,
  type VisualStudioOptions,
} from "./rot/visual_studio.ts";
export { setByRef } from "./server/incoming.ts";
export { ComCurrency, ComDecimal } from "./values/exact.ts";
export {
  ByRef,
  ComErrorValue,
  NamedArguments,
  nothing,
  omitted,
} from "./values/markers.ts";
export { lowerBoundsOf, withLowerBounds } from "./values/shape.ts";
