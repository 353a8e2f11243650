// winrig's side of the benchmarks. It speaks as bench_floor.c does.
import assert from "node:assert";
import { createInterface } from "node:readline";
import * as winrig from "../../../mod.ts";
import {
  heapInUse,
  microseconds,
  processorTime,
} from "../../support/meters.ts";

function time(count, work) {
  const start = microseconds();
  for (let n = 0; n < count; n++) work();
  return (microseconds() - start) / count;
}

/** Bytes that one result keeps alive. */
function weigh(count, make) {
  const before = heapInUse();
  const kept = Array.from({ length: count }, make);
  return (heapInUse() - before) / kept.length;
}

const list = () =>
  winrig.listWindows({ visible: "any" }).map((window) => window.toJSON());

const works = {
  list: (count) => time(count, list),
  listBytes: (count) => weigh(count, list),
  find: (count, pid) =>
    time(count, () => assert(winrig.findWindow({ pid: Number(pid) }))),
  async wait(_count, title) {
    await winrig.waitForWindow({ title }, { timeout: 60_000 });
    return microseconds();
  },
  /** Percent of a core, over a wait of `timeout` milliseconds. */
  async idle(timeout, title) {
    const [start, used] = [microseconds(), processorTime()];
    await assert.rejects(
      winrig.waitForWindow({ title }, { timeout }),
      winrig.TimeoutError,
    );
    return 100 * (processorTime() - used) / (microseconds() - start);
  },
  async lock(count, name) {
    using mutex = winrig.NamedMutex.create(name);
    const start = microseconds();
    for (let n = 0; n < count; n++) {
      using _guard = await mutex.acquire();
    }
    return (microseconds() - start) / count;
  },
  async take(_count, name) {
    using mutex = winrig.NamedMutex.create(name);
    using _guard = await mutex.acquire();
    return microseconds();
  },
  async longestWait(count, name) {
    let longest = 0;
    for (let n = 0; n < count; n++) {
      const start = microseconds();
      longest = Math.max(longest, await works.take(1, name) - start);
    }
    return longest;
  },
  call(count, path) {
    using server = winrig.getRunningObject(path);
    server.call("Ping");
    return time(count, () => assert.equal(server.call("Ping"), 1));
  },
  proxyCall(count, path) {
    using server = winrig.getRunningObject(path).as();
    server.Ping();
    return time(count, () => assert.equal(server.Ping(), 1));
  },
  isRunning: (count, name) => time(count, () => assert(winrig.isRunning(name))),
  getObject: (count, name) =>
    time(count, () => winrig.getRunningObject(name)[Symbol.dispose]()),
  enumerate: (count) => time(count, winrig.listRunningObjects),
  enumerateBytes: (count) => weigh(count, winrig.listRunningObjects),
};

for await (const line of createInterface({ input: process.stdin })) {
  const [, work, count, argument] = /^(\w+) (\d+) (.*)$/.exec(line);
  console.log(String(await works[work](Number(count), argument)));
}
