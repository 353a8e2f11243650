import { repoPath, tempFolder } from "../support/paths.ts";
import { startPeer, startScript } from "../support/peer.ts";
import { program } from "../support/programs.ts";
import {
  ask,
  judge,
  judgeGrowth,
  medians,
  numberFrom,
  report,
} from "./measure.ts";

const CALLS = 1000;

export async function calls({ winrig, c, node }) {
  // A file, since that is the kind of name that cscript can bind.
  using folder = tempFolder();
  const path = `${folder.path}\\server.bench`;
  Deno.writeTextFileSync(path, "");
  await using server = startPeer(program("com_server"), [path]);
  await server.line();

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

async function among(count, { winrig }) {
  await using server = startScript(`
    import { registerRunningObject } from "@winrig/winrig";
    for (let n = 0; n < ${count}; n++) registerRunningObject("!Entry" + n, {}, { keepProcessAlive: true });
    console.log("ready");`);
  await server.line();
  const name = `!Entry${count / 2}`;
  const { enumerating, ...lookups } = await medians({
    isRunning: () => ask(winrig, "isRunning", 50, name),
    getRunningObject: () => ask(winrig, "getObject", 20, name),
    enumerating: () => ask(winrig, "enumerate", Math.ceil(1000 / count)),
  });
  for (const [call, time] of Object.entries(lookups)) {
    report(`Exact ROT lookup among ${count} entries`, {
      [call]: time,
      enumerating,
    });
    judge("ratio to enumerating", time / enumerating, 0.1);
  }
  return {
    "time to look up": lookups.getRunningObject,
    "time to enumerate": enumerating,
    "memory of a listing": await ask(winrig, "enumerateBytes", 10),
  };
}

export async function rot(sides) {
  judgeGrowth(await among(200, sides), await among(2000, sides));
}
