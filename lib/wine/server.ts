import type { Environment, Sandbox } from "./sandbox.ts";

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
  /** Ends the programs, and waits until the server has saved the registry. */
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
  const command = (flag: string): Promise<Deno.CommandStatus> =>
    sandbox.spawn([...wine.wrapper, wine.server, flag], { env, stdout: "null" })
      .status;

  const { success, code } = await command(PERSISTENT);
  if (!success) {
    throw new Error(`Cannot start Wine's server: it exited with code ${code}`);
  }
  return {
    async supervise<T>(work: Promise<T>): Promise<T> {
      await Promise.race([work, command(WAIT)]);
      if ((await command(PROBE)).success) return work;
      throw new Error(
        "Cannot finish the run: Wine's server crashed or was killed",
      );
    },
    async shutDown(): Promise<void> {
      await command(KILL);
    },
  };
}
