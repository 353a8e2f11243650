import type { Environment, Sandbox } from "./sandbox.ts";

// The server saves the registry last, so a failure is near the end of its output.
const KEPT_OUTPUT = 65_536;

/** A Wine that can run Deno. */
export interface Wine {
  /** Tells apart the installations, each of which needs its own prefix. */
  readonly id: string;
  /** The command that Wine's programs run inside, if any. */
  readonly wrapper: readonly string[];
  readonly loader: string;
  readonly server: string;
}

/** Wine's server for one prefix. It ends with its sandbox. */
export interface Server {
  /**
   * Gives what `work` gives, or rejects if the server has gone by then. Without
   * a server, Wine's programs wait for ever, or exit with code 0.
   */
  supervise<T>(work: Promise<T>): Promise<T>;
  /** Ends the programs, and waits until the server has saved the registry. Throws if it could not. */
  shutDown(): Promise<void>;
}

/**
 * Starts a server that persists while no program runs. Otherwise a program that
 * starts just after another has exited meets services that are shutting down.
 */
export async function startServer(
  sandbox: Sandbox,
  wine: Wine,
  env: Environment,
): Promise<Server> {
  const [PERSISTENT, WAIT, PROBE, KILL] = ["-p", "-w", "-k0", "-k"];
  const command = (flag: string, stderr?: "piped"): Deno.ChildProcess =>
    sandbox.spawn([...wine.wrapper, wine.server, flag], {
      env,
      stdout: "null",
      stderr,
    });

  // A pipe, since a log file would be lost to the full disk that it tells of.
  const starter = command(PERSISTENT, "piped");
  const saveFault = findSaveFault(starter.stderr);
  const { success, code } = await starter.status;
  if (!success) {
    await saveFault;
    throw new Error(`Cannot start Wine's server: it exited with code ${code}`);
  }
  let ended: Promise<unknown> | undefined;
  return {
    async supervise<T>(work: Promise<T>): Promise<T> {
      await Promise.race([work, ended ??= command(WAIT).status]);
      if ((await command(PROBE).status).success) return work;
      throw new Error(
        "Cannot finish the run: Wine's server crashed or was killed",
      );
    },
    async shutDown(): Promise<void> {
      await command(KILL).status;
      const fault = await saveFault;
      if (fault) throw new Error(`the registry was not saved: ${fault}`);
    },
  };
}

/** Passes on what the server prints. Once it has ended, gives the reason if it could not save the registry. */
async function findSaveFault(
  stderr: ReadableStream<Uint8Array<ArrayBuffer>>,
): Promise<string | undefined> {
  let recent = "";
  for await (const text of stderr.pipeThrough(new TextDecoderStream())) {
    process.stderr.write(text);
    recent = (recent + text).slice(-KEPT_OUTPUT);
  }
  return /could not save registry branch to [^:]*: (.+)/.exec(recent)?.[1];
}
