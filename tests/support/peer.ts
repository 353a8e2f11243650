import { withTimeout } from "../../lib/base/wait.ts";
import { repoPath, tempFolder } from "./paths.ts";
import { turnToSpawn } from "./spawn_turn.ts";

export { moduleUrl } from "./paths.ts";

// A guard against hangs, not a measure of speed.
const HANG_TIMEOUT = 300_000;

/** A name that no other test or run uses. */
export function uniqueName(prefix = "winrig"): string {
  return `${prefix}-${crypto.randomUUID().slice(0, 13)}`;
}

export interface PeerOptions {
  env?: Record<string, string>;
  cwd?: string;
  /** Each piped stream ties up one of the 4 threads per core that Windows Deno has for I/O. */
  stderr?: "piped" | "inherit";
}

type Stream = "stdout" | "stderr";

/** A second process, spoken to in lines. Disposal kills it. */
export class Peer implements AsyncDisposable {
  readonly pid: number;
  readonly #child: Deno.ChildProcess;
  readonly #input: WritableStreamDefaultWriter<Uint8Array>;
  readonly #output = { stdout: "", stderr: "" };
  readonly #readers: ReadableStreamDefaultReader<string>[] = [];
  readonly #drained: Promise<unknown>;
  readonly #scratch: Disposable | undefined;
  #consumed = 0;
  #changed = Promise.withResolvers<void>();

  constructor(
    child: Deno.ChildProcess,
    streams: Stream[],
    scratch?: Disposable,
  ) {
    this.pid = child.pid;
    this.#child = child;
    this.#scratch = scratch;
    this.#input = child.stdin.getWriter();
    this.#drained = Promise.all(streams.map((name) => this.#drain(name)));
  }

  async #drain(name: Stream) {
    const reader = this.#child[name].pipeThrough(new TextDecoderStream())
      .getReader();
    this.#readers.push(reader);
    for (let next; !(next = await reader.read()).done;) {
      this.#output[name] += next.value;
      this.#changed.resolve();
    }
  }

  #withTimeout<T>(what: string, work: Promise<T>): Promise<T> {
    return withTimeout(work, HANG_TIMEOUT, () => this.#failure(what));
  }

  #failure(what: string) {
    const { stdout, stderr } = this.#output;
    return new Error(`The peer did not ${what}. It wrote:\n${stdout}${stderr}`);
  }

  /** The next line of its output. */
  async line(): Promise<string> {
    for (let ended = false;;) {
      const end = this.#output.stdout.indexOf("\n", this.#consumed);
      if (end !== -1) {
        const line = this.#output.stdout.slice(this.#consumed, end);
        this.#consumed = end + 1;
        return line.replace(/\r$/, "");
      }
      if (ended) throw this.#failure("write another line before it ended");
      this.#changed = Promise.withResolvers();
      ended = await this.#withTimeout(
        "write another line",
        Promise.race([
          this.#changed.promise.then(() => false),
          this.#drained.then(() => true),
        ]),
      );
    }
  }

  async send(line = ""): Promise<void> {
    await this.#input.write(new TextEncoder().encode(`${line}\n`));
  }

  /** Ends it with no chance to clean up. */
  async kill(): Promise<void> {
    try {
      this.#child.kill("SIGKILL");
    } catch {
      // It has ended already.
    }
    await this.#child.status;
  }

  /** Closes its input, and waits for it to end. */
  async finish() {
    await this.#input.close().catch(() => {});
    const [{ code }] = await this.#withTimeout(
      "end",
      Promise.all([this.#child.status, this.#drained]),
    );
    return { code, ...this.#output };
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.kill();
    await this.#input.close().catch(() => {});
    // Its children may hold the pipes open.
    await Promise.all(this.#readers.map((reader) => reader.cancel()));
    await this.#drained;
    this.#scratch?.[Symbol.dispose]();
  }
}

export function startPeer(
  command: string,
  args: string[] = [],
  { env, cwd, stderr = "piped" }: PeerOptions = {},
  scratch?: Disposable,
): Peer {
  using _turn = turnToSpawn();
  const child = new Deno.Command(command, {
    args,
    cwd,
    env: { NO_COLOR: "1", ...env },
    stdin: "piped",
    stdout: "piped",
    stderr,
  }).spawn();
  return new Peer(
    child,
    stderr === "piped" ? ["stdout", "stderr"] : ["stdout"],
    scratch,
  );
}

export interface ScriptOptions extends PeerOptions {
  /** `"test"` runs the script as a test file. */
  subcommand?: "run" | "test";
  flags?: string[];
  args?: string[];
  /** A command line that Deno's own is appended to. */
  through?: string[];
}

/** The flags that make a second Deno resolve imports as this one does. */
export function resolutionFlags(): string[] {
  const flags = JSON.parse(Deno.env.get("WINRIG_TEST_FLAGS") ?? "[]");
  return [`--config=${repoPath("deno.json")}`, ...flags];
}

/** Starts a second Deno on a module's URL, or on source text. */
export function startScript(
  script: URL | string,
  { subcommand = "run", flags = ["-A"], args = [], through = [], ...options }:
    ScriptOptions = {},
): Peer {
  const isSource = !String(script).startsWith("file:");
  const scratch = isSource ? tempFolder() : undefined;
  const file = scratch ? `${scratch.path}/script.ts` : String(script);
  if (scratch) Deno.writeTextFileSync(file, String(script));
  const check = flags.includes("--check") ? [] : ["--no-check"];
  // deno-fmt-ignore
  const [command, ...words] = [
    ...through, Deno.execPath(), subcommand, ...check, ...resolutionFlags(), ...flags, file, ...args,
  ];
  return startPeer(command!, words, options, scratch);
}

export async function runScript(script: URL | string, options?: ScriptOptions) {
  await using peer = startScript(script, options);
  return await peer.finish();
}
