// Repeats each create-and-dispose cycle, and counts what is left from outside winrig.
import {
  assert,
  assertEquals,
  assertGreater,
  assertLess,
  assertRejects,
  assertThrows,
} from "@std/assert";
import * as winrig from "../../mod.ts";
import { namesSeenByC, startServer } from "../support/com/peers.ts";
import { killARunner } from "../support/killed_runner.ts";
import { uniqueName } from "../support/peer.ts";
import { program } from "../support/programs.ts";
import { withKey } from "../support/registry.ts";
import {
  assertLittleGrowth,
  growthOf,
  MOST_GROWTH,
  readMeters,
} from "./growth.ts";

const CYCLES = 10_000;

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

const metersOf = (server) => async () => ({
  counts: {
    serverReferences: server.get("ChildReferences"),
    doubles: uncollected,
    entries: (await namesSeenByC()).length,
  },
});

const growthWith = (cycle, cycles, server) =>
  growthOf((n) => cycle(server, n), cycles, metersOf(server));

function soak(name, cycle, cycles = CYCLES) {
  winrig.test(name, { server }, async ({ server }) => {
    assertLittleGrowth(await growthWith(cycle, cycles, server));
  });
}

winrig.test(
  "every meter moves when something is held",
  { server },
  async ({ server }) => {
    const before = await readMeters(metersOf(server));
    using _mutex = winrig.NamedMutex.create(uniqueName());
    using _child = server.get("Child");
    using _entry = winrig.registerRunningObject("!Held", watched({}));
    await using _program = await winrig.launch(program("com_server"), {
      args: ["Program"],
    });
    const ballast = new Uint8Array(3 * MOST_GROWTH).fill(1);
    const after = await readMeters(metersOf(server));
    for (const [meter, count] of Object.entries(after.counts)) {
      assertGreater(count, before.counts[meter], meter);
    }
    assertGreater(after.bytes.runner - before.bytes.runner, ballast.length / 2);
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
    const control = await growthWith(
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
    const growth = await growthWith(
      (server, n) =>
        assertEquals(server.call("CallBack", watched(() => n), "key"), n),
      CYCLES,
      server,
    );
    assertLess(growth.runner - control.runner, MOST_GROWTH);
  },
);

soak("cycles: registry", async (_server, n) => {
  const path = `HKCU\\Software\\${uniqueName()}`;
  await withKey(path, (key) => {
    key.set("Text", "x".repeat(2000));
    key.set("Number", n);
    assertEquals(winrig.readRegistry(path, "Number"), n);
  });
  assertEquals(winrig.readRegistry(path, "Number"), undefined);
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
