import { UnsupportedPlatformError } from "./errors.ts";

export const isWindows: boolean = Deno.build.os === "windows";

/** Throws unless this is Windows. */
export function requireWindows(action: string): void {
  if (isWindows) return;
  const remedy = Deno.build.os === "linux"
    ? "; run the program through `winrig wine`"
    : "";
  throw new UnsupportedPlatformError(
    `Cannot ${action}: it needs Windows, and this is ${Deno.build.os}${remedy}`,
  );
}

/** Picks this platform's back end. */
export function forPlatform<T>(
  action: string,
  backends: { windows: T; linux: T },
): T {
  const { os } = Deno.build;
  if (os === "windows" || os === "linux") return backends[os];
  throw new UnsupportedPlatformError(
    `Cannot ${action}: it needs Windows or Linux, and this is ${os}`,
  );
}

/** Whether a permission is granted. It never prompts. */
export function isGranted(permission: Deno.PermissionDescriptor): boolean {
  return Deno.permissions.querySync(permission).state === "granted";
}

/** An environment variable, unless it is empty or may not be read. */
export function readSetting(variable: string): string | undefined {
  if (!isGranted({ name: "env", variable })) return undefined;
  return Deno.env.get(variable) || undefined;
}

/** Whether a variable such as `WINRIG_STRICT` is set, and not to `0` or `false`. */
export function isSwitchedOn(variable: string): boolean {
  return !/^(0|false)$/i.test(readSetting(variable) ?? "0");
}
