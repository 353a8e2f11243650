import { repoPath, tempFolder } from "../support/paths.ts";
import { startPeer, startScript } from "../support/peer.ts";
import { program } from "../support/programs.ts";
import {
  ask,
  BASE_SIZE,
  judge,
  judgeGrowth,
  medians,
  numberFrom,
  report,
} from "./measure.ts";

const CALLS = 200;

/** Starts a C server under a file's name, since that is the kind that cscript can bind. */
async function serveFile(name, ...args) {
  await using parts = new AsyncDisposableStack();
  const path = `${parts.use(tempFolder()).path}\\server.bench`;
  Deno.writeTextFileSync(path, "");
  await parts.use(startPeer(program(name), [path, ...args])).line();
  return Object.assign(parts.move(), { path });
}

export async function calls(sides) {
  await plainCalls(sides);
  await proxyCalls(sides);
}

async function plainCalls({ winrig, c, node }) {
  await using server = await serveFile("com_server");
  const { path } = server;
  const times = await medians({
    winrig: () => ask(winrig, "call", CALLS, path),
    C: () => ask(c, "call", CALLS, path),
    koffi: () => ask(node, "call", CALLS, path),
    async cscript() {
      const script = repoPath("tests/bench/peers/call.vbs");
      await using peer = startPeer("cscript.exe", [
        "//nologo",
        script,
        `${CALLS}`,
        path,
      ]);
      return await numberFrom(peer);
    },
  });
  report("Repeated IDispatch call into another process", times);
  judge("ratio to C", times.winrig / times.C, 1.2);
  judge("ratio to cscript", times.winrig / times.cscript, 1);
}

async function proxyCalls({ winrig, c }) {
  await using server = await serveFile("com_office", "typed");
  const times = await medians({
    winrig: () => ask(winrig, "proxyCall", CALLS, server.path),
    C: () => ask(c, "call", CALLS, server.path),
  });
  report("The same through as(), once the type is known", times);
  judge("ratio to C", times.winrig / times.C, 1.3);
}

async function among(count, { winrig }) {
  await using server = startScript(
    `
    import { registerRunningObject } from "@winrig/winrig";
    for (let n = 0; n < ${
      count - 1
    }; n++) registerRunningObject("!Entry" + n, {}, { keepProcessAlive: true });
    console.log("ready");`,
    { stderr: "inherit" },
  );
  await server.line();
  const name = "!Wanted";
  await using wanted = startPeer(program("com_server"), [name.slice(1)], {
    stderr: "inherit",
  });
  await wanted.line();
  const { enumerating, ...lookups } = await medians({
    isRunning: () => ask(winrig, "isRunning", 50, name),
    getRunningObject: () => ask(winrig, "getObject", 10, name),
    enumerating: () => ask(winrig, "enumerate", Math.ceil(400 / count)),
  }, 7);
  for (const [call, time] of Object.entries(lookups)) {
    report(`Exact ROT lookup among ${count} entries`, {
      [call]: time,
      enumerating,
    });
    // Getting the object is mostly unmarshalling, which no lookup can save.
    if (count === BASE_SIZE && call === "isRunning") {
      judge("ratio to enumerating", time / enumerating, 0.1);
    }
  }
  return {
    "time to look up": lookups.getRunningObject,
    "time to enumerate": enumerating,
    "memory of a listing": await ask(winrig, "enumerateBytes", 5),
  };
}

export async function rot(sides) {
  judgeGrowth(
    await among(BASE_SIZE, sides),
    await among(10 * BASE_SIZE, sides),
  );
}
