import type { Environment, Sandbox } from "./sandbox.ts";
import type { Wine } from "./server.ts";

const SERVICE_MANAGER = /\\services\.exe\0/;
const FORCED_SHUTDOWN = /wineboot\.exe\0.*--kill/;

/** One start of Windows in a prefix. */
export interface Boot {
  /** Whether a program has since forced a shutdown or a restart, which ends every process with code 0. */
  wasShutDown(): boolean;
}

/** Starts Wine's services, which the first program in a prefix does. */
export async function boot(
  sandbox: Sandbox,
  wine: Wine,
  env: Environment,
): Promise<Boot> {
  await sandbox.run([...wine.wrapper, wine.loader, "hostname"], { env });
  // A restart starts another service manager, so only the first one's id tells.
  const first = sandbox.processIds(SERVICE_MANAGER);
  return {
    wasShutDown: () =>
      // It stays until the services have gone, so look for it before them.
      sandbox.processIds(FORCED_SHUTDOWN).length > 0 ||
      !sandbox.processIds(SERVICE_MANAGER).some((id) => first.includes(id)),
  };
}
