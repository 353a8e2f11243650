import { UnsupportedPlatformError } from "../base/errors.ts";
import { forPlatform } from "../base/platform.ts";
import type { DesktopBackend } from "./backend.ts";
import { win32Backend } from "./win32/backend.ts";
import { x11Backend } from "./x11/backend.ts";

let chosen: DesktopBackend | undefined;

export function backend(): DesktopBackend {
  return chosen ??= forPlatform("work with windows", {
    windows: win32Backend,
    linux: x11Backend,
  });
}

/** A part that some window systems lack. */
export function capability<Name extends keyof DesktopBackend>(
  name: Name,
  action: string,
): NonNullable<DesktopBackend[Name]> {
  const system = backend();
  const part = system[name];
  if (typeof part === "function") return part.bind(system) as never;
  if (part !== undefined) return part;
  throw new UnsupportedPlatformError(
    `Cannot ${action}: winrig does not support that on ${system.name}`,
  );
}
