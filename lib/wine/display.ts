import { randomInt } from "node:crypto";
import { startTimer } from "../base/clock.ts";
import { lastLines } from "./files.ts";
import type { Packages } from "./packages.ts";
import type { Environment, Sandbox } from "./sandbox.ts";

export const DISPLAY_PACKAGES: Packages = { xvfb: "Xvfb", openbox: "openbox" };

export const SCREEN_SIZE = "1280x1024";

const START_TIMEOUT = 60_000;
const SOCKET_FOLDER = "/tmp/.X11-unix";

/**
 * Starts an X server and a window manager of the sandbox's own, and gives the
 * variables that lead there. `onEnd` is called when the X server has exited.
 */
export async function startDisplay(
  sandbox: Sandbox,
  onEnd?: () => void,
): Promise<Environment> {
  const authority = `${sandbox.folder}/Xauthority`;
  Deno.writeFileSync(authority, authorityEntry(), { mode: 0o600 });
  // deno-fmt-ignore
  const number = await startServer(sandbox, [
    "Xvfb", "-displayfd", "1", "-auth", authority, "-nolisten", "tcp",
    "-noreset", "-screen", "0", `${SCREEN_SIZE}x24`, ...socketArguments(),
  ], {}, onEnd);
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

export function isDisplayRunning(sandbox: Sandbox): boolean {
  return sandbox.processIds(/Xvfb\0/).length > 0;
}

/**
 * Under WSL2 the socket folder is read-only, or a link, so only the abstract
 * socket can be used. Left to choose a number, Xvfb would then take that of the
 * user's own display, whose programs try the abstract socket first.
 */
function socketArguments(): string[] {
  try {
    if (Deno.lstatSync(SOCKET_FOLDER).isDirectory) {
      Deno.removeSync(Deno.makeTempFileSync({ dir: SOCKET_FOLDER }));
      return [];
    }
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return [];
  }
  return [`:${randomInt(1000, 1_000_000)}`, "-nolisten", "unix"];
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
  onEnd?: () => void,
): Promise<string> {
  const log = `${sandbox.folder}/${command[0]}.log`;
  const server = sandbox.spawn(
    ["/bin/sh", "-c", 'exec "$@" 2>"$0"', log, ...command],
    { env, stdout: "piped" },
  );
  server.status.then(onEnd);
  using _deadline = startTimer(START_TIMEOUT, () => server.kill("SIGKILL"));
  let output = "";
  for await (const text of server.stdout.pipeThrough(new TextDecoderStream())) {
    output += text;
    if (output.endsWith("\n")) return output.trim();
  }
  const reason = lastLines(Deno.readTextFileSync(log)) || "it gave no reason";
  throw new Error(`Cannot start ${command[0]}: ${reason}`);
}
