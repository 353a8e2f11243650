import { startPeer, uniqueName } from "../support/peer.ts";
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

async function showWindows(count) {
  const peer = startPeer(program("bench_windows"), [`${count}`], {
    stderr: "inherit",
  });
  await peer.line();
  return peer;
}

async function among(count, { winrig, c, node }) {
  // Shown first, it ends up beneath the others, where a search comes last.
  await using target = await showWindows(1);
  await using crowd = await showWindows(count - 1);
  const hasTargets = count === BASE_SIZE;
  const [repeats, rounds] = hasTargets ? [3, 21] : [1, 5];
  const check = hasTargets ? judge : () => {};

  const find = await medians({
    "winrig": () => ask(winrig, "find", repeats, target.pid),
    "C": () => ask(c, "find", repeats, target.pid),
    "koffi": () => ask(node, "find", repeats, target.pid),
    "libnut (title and bounds)": () =>
      ask(node, "nutFind", repeats, "Document 0 - Bench"),
    "C, reading only the pid": () => ask(c, "findByPid", repeats, target.pid),
  }, rounds);
  report(`Find one process's window among ${count}`, find);
  check(
    "ratio to the fastest listing",
    find.winrig / Math.min(...Object.values(find).slice(1, 4)),
    0.35,
  );

  const list = await medians({
    "winrig": () => ask(winrig, "list", repeats),
    "C": () => ask(c, "list", repeats),
    "koffi": () => ask(node, "list", repeats),
    "libnut (title only)": () => ask(node, "nutList", repeats),
  }, rounds);
  report(`List ${count} windows with title, class and pid`, list);
  check("ratio to C", list.winrig / list.C, 1.1);

  const wait = await medians({
    async winrig() {
      const title = uniqueName();
      const resolved = ask(winrig, "wait", 1, title);
      await crowd.send(title);
      return await resolved - await numberFrom(crowd);
    },
  }, rounds);
  report(`waitForWindow among ${count}, from shown to resolved`, wait);
  check("milliseconds", wait.winrig / 1000, 10);
  const idle = await ask(winrig, "idle", 15_000, "Absent");
  check("percent of a core while waiting", idle, 2);

  return {
    "time to find": find.winrig,
    "time to list": list.winrig,
    "time to wait": wait.winrig,
    "processor time while waiting": idle,
    "memory of a listing": await ask(winrig, "listBytes", 10),
  };
}

export async function windows(sides) {
  judgeGrowth(
    await among(BASE_SIZE, sides),
    await among(10 * BASE_SIZE, sides),
  );
}
