// What is particular to X11. The cases that both back ends share are one folder up.
import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { desktop } from "../../../../fixtures/desktop.ts";
import {
  assertForeground,
  assertStaysForeground,
} from "../../../../fixtures/foreground.ts";
import { testWindow } from "../../../../fixtures/test_window.ts";
import {
  AssertionError,
  UnsupportedPlatformError,
} from "../../../../lib/base/errors.ts";
import { poll } from "../../../../lib/base/wait.ts";
import {
  DesktopWindow,
  findWindow,
  listWindows,
  waitForWindow,
} from "../../../../desktop.ts";
import { openTestWindow } from "../../../../lib/desktop/test_window.ts";
import { x11Backend } from "../../../../lib/desktop/x11/backend.ts";
import { fixture, test } from "../../../../harness.ts";
import { moduleUrl, runScript } from "../../../support/peer.ts";
import { startClient } from "../../../support/x11/programs.ts";

const client = fixture({
  name: "client",
  needs: { desktop },
  setup: async (_, { use }) => use(await startClient()),
});

async function shown(client, title) {
  await client.show(title);
  const window = await waitForWindow({ title, pid: client.pid });
  await assertForeground(window);
  return window;
}

const until = (holds) =>
  poll(
    () => holds() || undefined,
    {},
    () => new Error(`Never held: ${holds}`),
  );

test("titles are read whole, in either encoding, and the newer property wins", {
  client,
}, async ({ client }) => {
  const window = new DesktopWindow(await client.tell("create"));
  assertEquals([window.title, x11Backend.className(window.id)], ["", ""]);
  await client.tell("text", window.id, "WM_NAME STRING caf~");
  assertEquals(window.title, "café");
  const long = "\ufeff長い🙂".repeat(10_000);
  await client.tell("text", window.id, "_NET_WM_NAME UTF8_STRING", long);
  assertEquals(window.title, long);
});

test("the pid comes from the server when the window does not give it", {
  client,
}, async ({ client }) => {
  const id = await client.create("pid");
  assertEquals(x11Backend.pid(id), client.pid);
  await client.tell("numbers", id, "_NET_WM_PID CARDINAL 4321");
  assertEquals(x11Backend.pid(id), 4321);
});

test(
  "properties of the wrong shape do no harm",
  { client },
  async ({ client }) => {
    const id = await client.create("odd");
    for (
      const name of [
        "_NET_WM_PID",
        "WM_TRANSIENT_FOR",
        "_NET_FRAME_EXTENTS",
        "_NET_WM_STATE",
        "WM_CLASS",
      ]
    ) {
      await client.tell("text", id, name, "STRING x");
    }
    const { pid, owner, className, minimized, bounds } = findWindow({
      title: "odd",
      visible: false,
    });
    assertEquals([pid, owner, className, minimized], [
      client.pid,
      undefined,
      "",
      false,
    ]);
    assertEquals(bounds, { x: 40, y: 40, width: 200, height: 100 });
  },
);

test(
  "popups, managed windows and hidden ones are listed in that order, without frames",
  { client },
  async ({ client }) => {
    await client.show("menu", "popup");
    const lower = await shown(client, "lower");
    await shown(client, "upper");
    await client.create("hidden");
    const titles = (visible) =>
      listWindows({ pid: client.pid, visible }).map(({ title }) => title);
    assertEquals(titles("any"), ["menu", "upper", "lower", "hidden"]);
    assertEquals(listWindows({ title: /^(Openbox)?$/ }), []);
    await client.tell("unmap", lower.id);
    await until(() => titles(false).includes("lower"));
    assertEquals(titles(true), ["menu", "upper"]);
  },
);

test("a dialog is found by its owner", { client }, async ({ client }) => {
  const owner = await shown(client, "owner");
  const id = await client.create("dialog");
  await client.tell("numbers", id, "WM_TRANSIENT_FOR WINDOW", owner.id);
  await client.tell("map", id);
  assertEquals((await waitForWindow({ owner })).id, id);
});

test(
  "a window on another virtual desktop is not visible",
  { client },
  async ({ client }) => {
    const window = await shown(client, "wanderer");
    await client.tell("ask", window.id, "_NET_WM_DESKTOP 1 2");
    await until(() => !window.visible);
    assertEquals([window.exists, window.minimized], [true, false]);
    await client.tell("ask", window.id, "_NET_WM_DESKTOP 4294967295 2");
    await until(() => window.visible);
  },
);

test(
  "bounds leave out a shadow that the program draws",
  { client },
  async ({ client }) => {
    const window = await shown(client, "shadow");
    const { x, y, width, height } = window.bounds;
    await client.tell(
      "numbers",
      window.id,
      "_GTK_FRAME_EXTENTS CARDINAL 1 2 4 8",
    );
    assertEquals(window.bounds, {
      x: x + 1,
      y: y + 4,
      width: width - 3,
      height: height - 12,
    });
    const to = { x: 70, y: 80, width: 300, height: 200 };
    await window.move(to);
    assertEquals(window.bounds, to);
  },
);

test(
  "bounds are right as soon as a window is restored, despite the animation",
  { client },
  async ({ client }) => {
    const window = await shown(client, "animated");
    const before = window.bounds;
    await window.minimize();
    await window.restore();
    assertEquals(window.bounds, before);
  },
);

test("a capture has the window's colour, and is black off the screen", {
  client,
}, async ({ client }) => {
  const window = await shown(client, "blue");
  await window.move({ x: -50, y: 100 });
  const { width, height, bgrx } = await x11Backend.captureWindow(window.id);
  const pixel = (
    x,
  ) => [...bgrx.subarray(4 * ((height >> 1) * width + x)).subarray(0, 3)];
  assertEquals([pixel(49), pixel(50)], [[0, 0, 0], [0xcc, 0x66, 0x33]]);
});

test(
  "each activation tactic works by itself",
  { other: testWindow(), client },
  async ({ other, client }) => {
    const window = await shown(client, "target");
    for (const tactic of x11Backend.activationTactics) {
      await other.activate();
      tactic.attempt(window.id);
      await assertForeground(window);
      assertEquals(await client.tell("focus"), window.id, tactic.name);
    }
  },
);

test(
  "200 alternating activations between two programs all move the server's focus",
  { client },
  async ({ client }) => {
    await using second = await startClient();
    const windows = [await shown(client, "ping"), await shown(second, "pong")];
    for (let n = 0; n < 200; n++) {
      await windows[n % 2].activate();
      assertEquals(await client.tell("focus"), windows[n % 2].id, `turn ${n}`);
    }
  },
);

test("a theft is caught though no one could have seen the thief", {
  holder: testWindow(),
  client,
}, async ({ holder, client }) => {
  await assertRejects(
    () => assertStaysForeground(holder, () => client.tell("snatch")),
    AssertionError,
    "to stay in the foreground",
  );
});

test("a closed test window does not come back to life as the next one", {
  desktop,
}, async () => {
  const first = await openTestWindow({});
  await first[Symbol.asyncDispose]();
  await using _second = await openTestWindow({});
  assertEquals(first.window.exists, false);
});

test(
  "watches and windows give their connections back",
  { desktop },
  async () => {
    const { code, stdout, stderr } = await runScript(`
    import { x11Backend } from "${moduleUrl("lib/desktop/x11/backend.ts")}";
    // By peer, since Deno opens sockets of its own for workers and signals.
    const { getpeername } = Deno.dlopen("libc.so.6", {
      getpeername: { parameters: ["i32", "buffer", "buffer"], result: "i32" },
    }).symbols;
    const connections = () => [...Deno.readDirSync("/proc/self/fd")].filter(({ name }) => {
      const peer = new Uint8Array(110);
      getpeername(Number(name), peer, Uint32Array.of(peer.length));
      return new TextDecoder().decode(peer).includes(".X11-unix");
    }).length;
    for (let n = 0; n < 10; n++) {
      using _watch = await x11Backend.watch(() => {});
      await using _window = await x11Backend.openWindow("cycle", { x: 0, y: 0, width: 200, height: 200 });
      if (n === 0) console.log("held", connections());
    }
    // A watch closes its connection once its thread has ended.
    for (let n = 0; n < 3000 && connections() > 1; n++) await new Promise((done) => setTimeout(done, 10));
    console.log("left", connections());`);
    assertEquals({ code, stdout, stderr }, {
      code: 0,
      stdout: "held 3\nleft 1\n",
      stderr: "",
    });
  },
);

test(
  "what X11 lacks is an error that says so",
  { window: testWindow() },
  async ({ window }) => {
    const lack = [UnsupportedPlatformError, "does not support that on X11"];
    await assertRejects(() => window.type("a"), ...lack);
    await assertRejects(() => window.press("Enter"), ...lack);
    await assertRejects(() => window.click(), ...lack);
    await assertRejects(() => window.hover(), ...lack);
    await assertRejects(() => window.drag({ to: { x: 1 } }), ...lack);
    await assertRejects(() => window.scroll({ deltaY: 1 }), ...lack);
    assertEquals(window.enabled, true);
    assertThrows(() => window.children(), ...lack);
  },
);
