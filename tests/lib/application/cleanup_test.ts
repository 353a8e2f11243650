import { assert, assertEquals, assertMatch, assertRejects } from "@std/assert";
import { trackIn } from "../../../lib/base/tracker.ts";
import { moduleUrl, startScript } from "../../support/peer.ts";
import {
  announcedPid,
  launchActor,
  watch,
} from "../../support/process/actors.ts";

const sanitized = { sanitizeOps: true, sanitizeResources: true };

Deno.test(
  "disposal ends the whole tree, orphans and detached children too",
  sanitized,
  async () => {
    const app = await launchActor(["handoff", "detach", "stay"]);
    const pids = [
      await announcedPid(app, "detach"),
      await announcedPid(app, "stay"),
    ];
    assertEquals((await app.wait()).code, 0);
    using tree = watch(pids);
    const members = app.processes().filter(({ name }) =>
      name.startsWith("deno")
    );
    assertEquals(members.map(({ pid }) => pid).sort(), pids.toSorted());
    await app[Symbol.asyncDispose]();
    assertEquals(tree.running(), []);
  },
);

Deno.test(
  "kill ends one application and spares another",
  sanitized,
  async () => {
    await using killed = await launchActor(["parent", "stay"]);
    await using spared = await launchActor(["stay"]);
    const child = await announcedPid(killed, "stay");
    using all = watch([killed.pid, child, spared.pid]);
    await killed.kill();
    assertEquals(killed.processes(), []);
    assertEquals(killed.exitCode, Deno.build.os === "windows" ? 1 : 137);
    assertEquals(all.running(), [spared.pid]);
  },
);

Deno.test("disposal ends the waits that are under way", async () => {
  const app = await launchActor(["stay"]);
  const forever = { timeout: Infinity };
  const waits = [app.window({}, forever), app.waitForLine("never", forever)]
    .map((wait) => assertRejects(() => wait));
  await app[Symbol.asyncDispose]();
  for (const { message } of await Promise.all(waits)) {
    assertMatch(message, /disposed|exit code/);
  }
});

function startRunner() {
  return startScript(`
    import { announcedPid, launchActor } from "${
    moduleUrl("tests/support/process/actors.ts")
  }";
    const app = await launchActor(["handoff", "detach", "stay"]);
    console.log(JSON.stringify([await announcedPid(app, "detach"), await announcedPid(app, "stay")]));
    await Deno.stdin.read(new Uint8Array(1));`);
}

Deno.test("killing the runner ends the whole tree", async () => {
  await using runner = startRunner();
  using tree = watch(JSON.parse(await runner.line()));
  await runner.kill();
  await tree.untilGone();
});

Deno.test("a script that forgets its application exits by itself, and the tree ends", async () => {
  await using runner = startRunner();
  using tree = watch(JSON.parse(await runner.line()));
  assertEquals((await runner.finish()).code, 0);
  await tree.untilGone();
});

Deno.test("a leaked application is tracked once, and the leak check can release it", async () => {
  const tracker = new Set();
  const app = await trackIn(tracker, () => launchActor(["stay"]));
  assertEquals(tracker.size, 1);
  const [{ description, origin, release }] = tracker;
  assertMatch(description, /^application ".*deno.*" \(pid \d+\)$/);
  assert(origin.stack.includes("cleanup_test.ts"));
  using tree = watch([app.pid]);
  await release();
  assertEquals([tracker.size, tree.running()], [0, []]);
});
