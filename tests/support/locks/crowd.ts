import { repoPath } from "../paths.ts";
import { program } from "../programs.ts";
import { turnToSpawn } from "../spawn_turn.ts";

/**
 * Many peers on one mutex. On Windows each pending read of a pipe takes one of
 * Deno's few blocking threads, so unlike `Peer` this reads one pipe at a time.
 */
export class Crowd implements AsyncDisposable {
  readonly #members;

  constructor(name: string, kinds: ("c" | "deno")[]) {
    const script = repoPath("tests/support/locks/mutex_peer.ts");
    this.#members = kinds.map((kind) => {
      using _turn = turnToSpawn();
      const child = new Deno.Command(
        kind === "c" ? program("mutex_peer") : Deno.execPath(),
        {
          args: kind === "c"
            ? [name]
            : ["run", "-A", "--no-config", script, name],
          stdin: "piped",
          stdout: "piped",
        },
      ).spawn();
      return {
        child,
        input: child.stdin.getWriter(),
        output: child.stdout.getReader(),
      };
    });
  }

  /** Gives all the command at once, and collects their answers. */
  async ask(command: string): Promise<string[]> {
    const line = new TextEncoder().encode(`${command}\n`);
    await Promise.all(this.#members.map(({ input }) => input.write(line)));
    const answers = [];
    for (const { output } of this.#members) {
      let answer = "";
      while (!answer.endsWith("\n")) {
        const { value } = await output.read();
        if (!value) throw new Error(`A peer ended during "${command}"`);
        answer += new TextDecoder().decode(value);
      }
      answers.push(answer.trim());
    }
    return answers;
  }

  async kill(index: number): Promise<void> {
    const { child, input, output } = this.#members.splice(index, 1)[0]!;
    try {
      child.kill("SIGKILL");
    } catch {
      // It has ended already.
    }
    await child.status;
    await Promise.allSettled([input.close(), output.cancel()]);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    while (this.#members.length > 0) await this.kill(0);
  }
}
