// Repeats each create-and-dispose cycle, and counts what is left from outside winrig.
import {
  assert,
  assertEquals,
  assertGreater,
  assertLess,
  assertRejects,
  assertThrows,
} from "@std/assert";
import { sleep } from "../../lib/base/clock.ts";
import { poll } from "../../lib/base/wait.ts";
import * as winrig from "../../mod.ts";
import { namesSeenByC, startServer } from "../support/com/peers.ts";
import { killARunner } from "../support/killed_runner.ts";
import { collectGarbage, handleCount } from "../support/meters.ts";
import { uniqueName } from "../support/peer.ts";
import { program } from "../support/programs.ts";

const CYCLES = 10_000;
const MOST_GROWTH = 10e6;
// Each forced collection raises the working set a little by itself.
const CYCLES_PER_COLLECTION = 500;

const server = winrig.fixture({
  name: "server",
  scope: "file",
  setup: async (_, { use }) => use(await startServer()).object,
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
  // Long enough for finalizers to run, and for window events to stop.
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

/** Reads the meters until no count is above `limits`: the system's pooled threads hold handles for a while. */
async function readSettledMeters(server, limits) {
  let above;
  return await poll(
    async () => {
      const reading = await readMeters(server);
      above = Object.entries(reading.counts)
        .filter(([meter, count]) => count > limits[meter])
        .map(([meter, count]) => `${meter} ${limits[meter]} to ${count}`);
      return above.length === 0 ? reading : undefined;
    },
    { timeout: 60_000 },
    () => new Error(`Left over: ${above.join(", ")}`),
  );
}

/** The bytes that `cycles` add after a warm-up. Fails if they leave anything that can be counted. */
async function growthOf(cycle, cycles, server) {
  async function repeat(count) {
    for (let n = 0; n < count; n++) {
      await cycle(server, n);
      if (n % CYCLES_PER_COLLECTION === 0) collectGarbage();
      // Finalizers and window messages need the event loop.
      if (n % 50 === 0) await sleep(0);
    }
  }
  // V8's heap takes this long to reach its working size.
  await repeat(cycles);
  const before = await readMeters(server);
  await repeat(cycles);
  const after = await readSettledMeters(server, before.counts);
  const growth = after.rss - before.rss;
  const handles = `${before.counts.handles} to ${after.counts.handles} handles`;
  console.log(`${cycles} cycles: ${(growth / 1e6).toFixed(1)} MB, ${handles}`);
  return growth;
}

function soak(name, cycle, cycles = CYCLES) {
  winrig.test(name, { server }, async ({ server }) => {
    assertLess(await growthOf(cycle, cycles, server), MOST_GROWTH);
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
      assertGreater(count, before.counts[meter], meter);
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

soak("double", (_server, n) => {
  using entry = winrig.registerRunningObject(
    "!Double",
    watched({ Echo: (text) => [text, n], Nested: watched({ n }) }),
  );
  using object = winrig.getRunningObject(entry.name);
  using nested = object.get("Nested");
  assertEquals(object.call("Echo", "x".repeat(2000))[1], nested.get("n"));
});

// Wine loses two small blocks for each call that comes in, even to an object of
// its own, and each keeps up to 2 kB of heap from reuse. How much depends on
// what else is allocated between calls, so the control makes a double too.
winrig.test(
  "a double that another process calls, against Wine's own object",
  { server },
  async ({ server }) => {
    const control = await growthOf(
      (server, n) => {
        using dictionary = winrig.createObject("Scripting.Dictionary");
        dictionary.call("Add", "never called", watched(() => n));
        assertThrows(
          () => server.call("CallBack", dictionary, "key"),
          winrig.ComError,
          "DISP_E_MEMBERNOTFOUND",
        );
      },
      CYCLES,
      server,
    );
    const growth = await growthOf(
      (server, n) =>
        assertEquals(server.call("CallBack", watched(() => n), "key"), n),
      CYCLES,
      server,
    );
    assertLess(growth - control, MOST_GROWTH);
  },
);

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
