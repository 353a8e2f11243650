import { invalidArgument } from "../base/arguments.ts";
import { requireWindows } from "../base/platform.ts";
import { quote } from "../base/text.ts";
import { win32Codes } from "../ffi/codes.ts";
import { Win32Error, withErrorContext } from "../ffi/errors.ts";
import { fromWide, toWide } from "../ffi/wide.ts";
import { queryGrowing } from "../process/win32/query.ts";
import * as win from "../win32/advapi32_services.ts";

const { advapi32, ServiceHandle } = win;

/** What a service is doing. */
export type ServiceState =
  | "stopped"
  | "starting"
  | "running"
  | "stopping"
  | "pausing"
  | "paused"
  | "resuming";

/** A service, as the service manager has it now. */
export interface ServiceStatus {
  /** What it is doing. */
  readonly state: ServiceState;
  /** Its process, or `undefined` if it is stopped or is a driver. */
  readonly pid: number | undefined;
  /** The error that it last stopped with, or 0. Windows gives 1077 for one that has not been started. */
  readonly exitCode: number;
  /** The name that the Services console shows. */
  readonly displayName: string;
  /** When it is started. `"boot"` and `"system"` are for drivers. */
  readonly startType: "automatic" | "manual" | "disabled" | "boot" | "system";
  /** The command line that starts it. */
  readonly command: string;
  /** The account that it runs as, such as `"LocalSystem"`. */
  readonly account: string;
}

const STATES: Record<number, ServiceState> = {
  [win.SERVICE_STOPPED]: "stopped",
  [win.SERVICE_START_PENDING]: "starting",
  [win.SERVICE_RUNNING]: "running",
  [win.SERVICE_STOP_PENDING]: "stopping",
  [win.SERVICE_PAUSE_PENDING]: "pausing",
  [win.SERVICE_PAUSED]: "paused",
  [win.SERVICE_CONTINUE_PENDING]: "resuming",
};

const START_TYPES: Record<number, ServiceStatus["startType"]> = {
  [win.SERVICE_AUTO_START]: "automatic",
  [win.SERVICE_DEMAND_START]: "manual",
  [win.SERVICE_DISABLED]: "disabled",
  [win.SERVICE_BOOT_START]: "boot",
  [win.SERVICE_SYSTEM_START]: "system",
};

const MAX_NAME_LENGTH = 256;

/**
 * Asks the service manager about a service, by its name or else its display
 * name, in any letter case. Gives `undefined` if there is none. Needs Windows
 * and `--allow-ffi`, and no administrator.
 *
 * @throws {TypeError} If `name` cannot be a service's.
 * @throws {Win32Error} If the service's permissions forbid asking.
 * @example
 * ```ts
 * import { serviceStatus } from "@winrig/winrig";
 *
 * console.log(serviceStatus("Spooler")?.state); // running
 * ```
 */
export function serviceStatus(name: string): ServiceStatus | undefined {
  if (typeof name !== "string" || !name || name.length > MAX_NAME_LENGTH) {
    const expected = `a string of 1 to ${MAX_NAME_LENGTH} characters`;
    throw invalidArgument("the name of a service", name, expected);
  }
  const action = `ask about the service ${quote(name)}`;
  requireWindows(action);
  return withErrorContext(action, () => {
    using manager = ServiceHandle.own(
      advapi32.OpenSCManagerW(null, null, win.SC_MANAGER_CONNECT),
    );
    return unlessMissing(() => query(manager.value, name)) ??
      unlessMissing(() => query(manager.value, keyNameOf(manager.value, name)));
  });
}

function unlessMissing<T>(ask: () => T): T | undefined {
  // A display name may have a slash, which is invalid in a name.
  const codes = [
    win.ERROR_SERVICE_DOES_NOT_EXIST,
    win32Codes.ERROR_INVALID_NAME,
  ];
  try {
    return ask();
  } catch (error) {
    if (error instanceof Win32Error && codes.includes(error.code)) return;
    throw error;
  }
}

function keyNameOf(manager: bigint, displayName: string): string {
  const name = new Uint16Array(MAX_NAME_LENGTH + 1);
  const length = Uint32Array.of(name.length);
  advapi32.GetServiceKeyNameW(manager, toWide(displayName), name, length);
  return fromWide(name);
}

function query(manager: bigint, name: string): ServiceStatus {
  const access = win.SERVICE_QUERY_STATUS | win.SERVICE_QUERY_CONFIG;
  using service = ServiceHandle.own(
    advapi32.OpenServiceW(manager, toWide(name), access),
  );
  const needed = new Uint32Array(1);
  const status = win.SERVICE_STATUS_PROCESS.create();
  // deno-fmt-ignore
  advapi32.QueryServiceStatusEx(service.value, win.SC_STATUS_PROCESS_INFO, status.bytes, status.bytes.length, needed);
  const config = win.QUERY_SERVICE_CONFIGW.at(queryGrowing(
    1024,
    win32Codes.ERROR_INSUFFICIENT_BUFFER,
    (buffer) =>
      advapi32.QueryServiceConfigW(
        service.value,
        buffer,
        buffer.length,
        needed,
      ),
  ));
  const text = (pointer: Deno.PointerValue): string =>
    pointer ? fromWide(pointer) : "";
  const state = STATES[status.dwCurrentState]!;
  return {
    state,
    // A stopped service's process id is documented as never valid.
    pid: state !== "stopped" && status.dwProcessId || undefined,
    displayName: text(config.lpDisplayName),
    command: text(config.lpBinaryPathName),
    account: text(config.lpServiceStartName),
    // Read after the strings, which keeps the buffer that holds them alive.
    startType: START_TYPES[config.dwStartType]!,
    exitCode: status.dwWin32ExitCode === win.ERROR_SERVICE_SPECIFIC_ERROR
      ? status.dwServiceSpecificExitCode
      : status.dwWin32ExitCode,
  };
}
