// Repeats each create-and-dispose cycle, and counts what is left from outside winrig.
import {
  assert,
  assertEquals,
  assertGreater,
  assertLess,
  assertRejects,
} from "@std/assert";
import { sleep } from "../../lib/base/clock.ts";
import * as winrig from "../../mod.ts";
import { namesSeenByC, startServer } from "../support/com/peers.ts";
import { killARunner } from "../support/killed_runner.ts";
import { collectGarbage, handleCount } from "../support/meters.ts";
import { uniqueName } from "../support/peer.ts";
import { program } from "../support/programs.ts";

const CYCLES = 10_000;
const MOST_GROWTH = 10e6;

const server = winrig.fixture({
  name: "server",
  scope: "file",
  setup: async (_, { use, defer }) => {
    const { object } = use(await startServer());
    // Wine loses 2 kB for each connection that calls in, so the server keeps one open.
    object.call("Keep", {});
    defer(() => object.call("Keep", null));
    return object;
  },
});

// A plain object that a double still holds cannot be collected, so V8 counts those.
let uncollected = 0;
const registry = new FinalizationRegistry(() => uncollected--);
function watched(object) {
  uncollected++;
  registry.register(object);
  return object;
}

async function readMeters(server) {
  // Long enough for the thread that reads window events to end.
  for (let round = 0; round < 5; round++) {
    collectGarbage();
    await sleep(200);
  }
  const { rss } = Deno.memoryUsage();
  const counts = {
    handles: handleCount(),
    serverReferences: server.get("ChildReferences"),
    doubles: uncollected,
    entries: (await namesSeenByC()).length,
    programs: winrig.descendants().length,
  };
  return { rss, counts };
}

function soak(name, cycle, cycles = CYCLES) {
  async function repeat(count, server) {
    for (let n = 0; n < count; n++) {
      await cycle(server, n);
      if (n % 50 > 0) continue;
      collectGarbage();
      await sleep(0);
    }
  }
  winrig.test(name, { server }, async ({ server }) => {
    await repeat(cycles / 5, server);
    const before = await readMeters(server);
    await repeat(cycles, server);
    const after = await readMeters(server);
    const growth = after.rss - before.rss;
    console.log(
      `${cycles} cycles: ${
        (growth / 1e6).toFixed(1)
      } MB, ${before.counts.handles} to ${after.counts.handles} handles`,
    );
    for (const [meter, count] of Object.entries(after.counts)) {
      assertLess(count, before.counts[meter] + 1, meter);
    }
    assertLess(growth, MOST_GROWTH);
  });
}

winrig.test(
  "every meter moves when something is held",
  { server },
  async ({ server }) => {
    const before = await readMeters(server);
    using _mutex = winrig.NamedMutex.create(uniqueName());
    using _child = server.get("Child");
    using _entry = winrig.registerRunningObject("!Held", watched({}));
    await using _program = await winrig.launch(program("com_server"), {
      args: ["Program"],
    });
    const ballast = new Uint8Array(3 * MOST_GROWTH).fill(1);
    const after = await readMeters(server);
    for (const [meter, count] of Object.entries(after.counts)) {
      assertGreater(
        count,
        before.counts[meter],
        meter,
      );
    }
    assertGreater(after.rss - before.rss, ballast.length / 2);
  },
);

soak("mutex", async () => {
  const name = uniqueName();
  using claim = winrig.claimSingleInstance(`${name}.claim`);
  using mutex = winrig.NamedMutex.create(name);
  using _guard = await mutex.acquire();
  assert(claim.isFirst && mutex.readAcl().everyone);
});

soak("listing", () => {
  assertGreater(winrig.listWindows({ visible: "any" }).map(String).length, 0);
});

soak(
  "wait",
  () =>
    assertRejects(
      () => winrig.waitForWindow({ pid: 1 }, { timeout: 1 }),
      winrig.TimeoutError,
    ),
);

soak("bind context", (server) => {
  using context = winrig.createBindContext({
    deadline: 1000,
    server: "build-7",
  });
  using child = server.get("Child");
  context.registerBoundObject(child);
  context.registerObjectParam("Key", watched({}));
  using _found = context.getObjectParam("Key");
});

soak("ROT entry", (_server, n) => {
  using entry = winrig.registerRunningObject(`!Entry${n}`, watched({ n }));
  using object = winrig.getRunningObject(entry.name);
  assertEquals(object.get("n"), n);
});

soak("COM call", (server) => {
  using child = server.get("Child");
  assertGreater(child.call("Describe", ["x".repeat(2000), 1]).length, 2000);
});

soak("double", (server, n) => {
  const answer = server.call(
    "CallBack",
    watched((text) => [text, n]),
    "x".repeat(2000),
  );
  assertEquals(answer[1], n);
});

soak("launch", async (_server, n) => {
  await using app = await winrig.launch(program("com_server"), {
    args: [`Launched${n}`],
  });
  await app.waitForLine("ready", { timeout: 60_000 });
}, 200);

winrig.test(
  "a runner is killed mid-test 20 times",
  { desktop: winrig.desktop },
  async () => {
    for (let round = 0; round < 20; round++) await killARunner();
  },
);
