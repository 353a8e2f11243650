// tests/support/c/mutex_peer.c in Deno, for both systems. It also claims.
import { sleep } from "../../../lib/base/clock.ts";
import {
  claimSingleInstance,
  mutexExists,
  type MutexGuard,
  NamedMutex,
} from "../../../mutex.ts";

const name = Deno.args[0]!;
let mutex: NamedMutex;
let guard: MutexGuard;

const commands: Record<string, (...words: string[]) => unknown> = {
  create() {
    mutex = NamedMutex.create(name);
    return mutex.created ? "created" : "joined";
  },
  async lock(timeout) {
    try {
      guard = await mutex.acquire({ timeout: Number(timeout) });
      return guard.abandoned ? "abandoned" : "locked";
    } catch (error) {
      if ((error as Error).name === "TimeoutError") return "timeout";
      throw error;
    }
  },
  release() {
    guard[Symbol.dispose]();
    return "released";
  },
  async increment(times, ...words) {
    const path = words.join(" ");
    for (let left = Number(times); left > 0; left--) {
      using _guard = await mutex.acquire({ timeout: Infinity });
      const count = Number(await Deno.readTextFile(path));
      Deno.writeTextFileSync(path, `${count + 1}`);
    }
    return "done";
  },
  async hog() {
    for (let first = true;; first = false) {
      using _guard = await mutex.acquire();
      if (first) console.log("hogging");
      await sleep(5);
    }
  },
  exists: () => mutexExists(name),
  claim: (suffix = "") => claimSingleInstance(name + suffix).isFirst,
};

let pending = "";
for await (
  const text of Deno.stdin.readable.pipeThrough(new TextDecoderStream())
) {
  const lines = (pending + text).split("\n");
  pending = lines.pop()!;
  for (const line of lines) {
    const [command, ...words] = line.split(" ");
    console.log(String(await commands[command!]!(...words)));
  }
}
