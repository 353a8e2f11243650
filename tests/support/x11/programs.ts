import { repoPath, tempFolder } from "../paths.ts";
import { startPeer } from "../peer.ts";

/** Compiles C for this machine, and throws the compiler's complaints. */
export async function gcc(...args: string[]) {
  await using compiler = startPeer("gcc", args);
  const { code, stderr } = await compiler.finish();
  if (code !== 0) throw new Error(`gcc failed:\n${stderr}`);
}

/** Starts client.c, a second X program that shares no code with winrig. */
export async function startClient(env?: Record<string, string>) {
  using folder = tempFolder();
  const program = `${folder.path}/client`;
  await gcc(repoPath("tests/support/x11/client.c"), "-o", program, "-lxcb");
  const peer = startPeer(program, [], { env });

  async function tell(...words: (string | number)[]) {
    await peer.send(words.join(" "));
    return Number(await peer.line());
  }

  /** Makes a titled window, and leaves it unmapped. */
  async function create(title: string, kind = "create") {
    const id = await tell(kind);
    await tell("text", id, "_NET_WM_NAME UTF8_STRING", title);
    await tell("text", id, "WM_CLASS STRING client|Client|");
    return id;
  }

  async function show(title: string, kind = "create") {
    return await tell("map", await create(title, kind));
  }

  await tell("focus");
  return {
    pid: peer.pid,
    send: (line: string) => peer.send(line),
    tell,
    create,
    show,
    [Symbol.asyncDispose]: () => peer[Symbol.asyncDispose](),
  };
}

async function startServer(
  command: string,
  args: string[],
  env?: Record<string, string>,
) {
  const peer = startPeer(command, args, { env });
  await peer.line();
  let running = true;
  return {
    /** Xvfb deletes its socket only when it is asked to end. */
    async [Symbol.asyncDispose]() {
      if (running && command === "Xvfb") {
        Deno.kill(peer.pid, "SIGTERM");
        await peer.finish();
      }
      running = false;
      await peer[Symbol.asyncDispose]();
    },
  };
}

/** An X server of the test's own, with no window manager until asked. */
export async function startXvfb({ depth = 24 } = {}) {
  // Far from the numbers that servers pick, so none takes it over when this one ends.
  const env = { DISPLAY: `:${20_000 + Math.floor(Math.random() * 30_000)}` };
  // deno-fmt-ignore
  const server = await startServer("Xvfb", [
    env.DISPLAY, "-displayfd", "1", "-nolisten", "tcp", "-noreset",
    "-screen", "0", `640x480x${depth}`,
  ]);
  const startOpenbox = () =>
    startServer("openbox", ["--sm-disable", "--startup", "echo ready"], env);
  return { ...server, env, startOpenbox };
}
