import type { Environment, Sandbox } from "./sandbox.ts";
import type { Wine } from "./server.ts";

const SERVICE_MANAGER = /\\services\.exe\0/;
const FORCED_SHUTDOWN = /wineboot\.exe\0.*--kill/;

// It runs in a second Windows Deno, since none of Wine's programs would say when it is ready.
const HOLD_DESKTOP = `
  Deno.dlopen("user32.dll", { GetDesktopWindow: { parameters: [], result: "pointer" } })
    .symbols.GetDesktopWindow();
  console.log("ready");
  setInterval(() => {}, 1e9);`;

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

/**
 * Opens the desktop's window, and keeps it open. Left alone, Wine closes it a
 * second after its last program has ended, just as the next may be starting.
 */
export async function holdDesktop(
  sandbox: Sandbox,
  wine: Wine,
  deno: string,
  env: Environment,
): Promise<void> {
  const { stdout, status } = sandbox.spawn(
    [...wine.wrapper, wine.loader, deno, "eval", "--no-config", HOLD_DESKTOP],
    { env: { ...env, DENO_COVERAGE_DIR: undefined }, stdout: "piped" },
  );
  const output = stdout.getReader();
  const isReady = await Promise.race([
    output.read().then(({ done }) => !done),
    status.then(() => false),
  ]);
  await output.cancel();
  if (isReady) return;
  throw new Error(
    `Cannot open Wine's desktop: Windows Deno exited with code ${
      (await status).code
    }`,
  );
}
