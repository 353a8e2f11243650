import { startTimer } from "../base/clock.ts";
import type { Packages } from "./packages.ts";
import type { Environment, Sandbox } from "./sandbox.ts";

export const DISPLAY_PACKAGES: Packages = { xvfb: "Xvfb", openbox: "openbox" };

export const SCREEN_SIZE = "1280x1024";

const START_TIMEOUT = 60_000;

/** Starts an X server and a window manager of the sandbox's own, and gives the variables that lead there. */
export async function startDisplay(sandbox: Sandbox): Promise<Environment> {
  const authority = `${sandbox.folder}/Xauthority`;
  Deno.writeFileSync(authority, authorityEntry(), { mode: 0o600 });
  // deno-fmt-ignore
  const number = await startServer(sandbox, [
    "Xvfb", "-displayfd", "1", "-auth", authority, "-nolisten", "tcp",
    "-noreset", "-screen", "0", `${SCREEN_SIZE}x24`,
  ], {});
  const env = {
    DISPLAY: `:${number}`,
    XAUTHORITY: authority,
    WAYLAND_DISPLAY: undefined,
  };
  await startServer(
    sandbox,
    ["openbox", "--sm-disable", "--startup", "echo ready"],
    // The user's own settings could change who gets the focus.
    { ...env, XDG_CONFIG_HOME: sandbox.folder, XDG_CACHE_HOME: sandbox.folder },
  );
  return env;
}

/** A random cookie for any address and display, so that other users cannot connect. */
function authorityEntry(): Uint8Array {
  const anyFamily = [0xff, 0xff];
  const counted = (bytes: Iterable<number> = []): number[] => {
    const content = [...bytes];
    return [0, content.length, ...content];
  };
  return Uint8Array.from([
    ...anyFamily,
    ...counted(),
    ...counted(),
    ...counted(new TextEncoder().encode("MIT-MAGIC-COOKIE-1")),
    ...counted(crypto.getRandomValues(new Uint8Array(16))),
  ]);
}

/** Starts a program that prints a line once it is ready, and gives that line. */
async function startServer(
  sandbox: Sandbox,
  command: string[],
  env: Environment,
): Promise<string> {
  const log = `${sandbox.folder}/${command[0]}.log`;
  const server = sandbox.spawn(
    ["/bin/sh", "-c", 'exec "$@" 2>"$0"', log, ...command],
    { env, stdout: "piped" },
  );
  using _deadline = startTimer(START_TIMEOUT, () => server.kill("SIGKILL"));
  let output = "";
  for await (const text of server.stdout.pipeThrough(new TextDecoderStream())) {
    output += text;
    if (output.endsWith("\n")) return output.trim();
  }
  const reason = Deno.readTextFileSync(log).trim() || "it gave no reason";
  throw new Error(`Cannot start ${command[0]}: ${reason}`);
}
