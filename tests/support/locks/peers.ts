import { isWindows } from "../../../lib/base/platform.ts";
import { moduleUrl, type Peer, startPeer, startScript } from "../peer.ts";
import { hasPrograms, program } from "../programs.ts";

export const hasC = isWindows && hasPrograms;

/** A second Deno on the mutex `name`, with the one permission that locks need. */
function denoPeer(name: string): Peer {
  return startScript(moduleUrl("tests/support/locks/mutex_peer.ts"), {
    flags: ["--no-prompt", "--allow-ffi"],
    args: [name],
  });
}

export function cPeer(name: string): Peer {
  return startPeer(program("mutex_peer"), [name]);
}

/** The C program where it runs, and otherwise a second Deno. */
export const otherProcess: (name: string) => Peer = hasC ? cPeer : denoPeer;

/** Sends commands one by one, and gives the last answer. */
export async function ask(peer: Peer, ...commands: string[]): Promise<string> {
  let answer = "";
  for (const command of commands) {
    await peer.send(command);
    answer = await peer.line();
  }
  return answer;
}

/** Another process that has made the mutex `name` or joined it, and holds it. */
export async function holder(name: string): Promise<Peer> {
  const peer = otherProcess(name);
  const answer = await ask(peer, "create", "lock 60000");
  if (answer === "locked") return peer;
  await peer[Symbol.asyncDispose]();
  throw new Error(`The holder answered ${answer}`);
}
