// What Office does besides running what is read: see com_office.c.
import {
  assert,
  assertEquals,
  assertNotEquals,
  assertThrows,
} from "@std/assert";
import { inspect } from "node:util";
import * as com from "../../../mod.ts";
import { workbook } from "../../support/com/peers.ts";
import { runScript } from "../../support/peer.ts";

const { test } = com;
const server = workbook();
const id = { iid: "0ff1ce00-0000-4000-8000-0000000000ee", dispid: 1 };

test(
  "an event's arguments arrive in order, however many are named",
  { server },
  ({ server: { object } }) => {
    let seen;
    using _ = object.on("BeforeSave", (name, range, ...rest) => {
      seen = [name, range.get("Address"), rest, com.setByRef(3, true)];
    }, { id });
    for (const named of [0, 1, 2, 3]) {
      seen = undefined;
      assertEquals(object.call("Raise", named), true);
      assertEquals(seen, ["Book1", "$B$2", [false], true]);
    }
  },
);

test(
  "Excel's busy code is retried, also inside an exception",
  { server },
  ({ server: { object } }) => {
    for (const how of [0, 1]) {
      object.call("Busy", 3, how);
      assertEquals(object.call("Calculate"), "done");
    }
    object.call("Busy", 1e6, 1);
    object.timeout = 100;
    const error = assertThrows(
      () => object.call("Calculate"),
      com.TimeoutError,
      "still busy",
    );
    assertEquals(error.cause.hresult, 0x800ac472);
    object.timeout = 60_000;
  },
);

test("an impossible date costs one cell, and is written back as it was", {
  server,
}, ({ server }) => {
  const book = server.object.as();
  const cells = book.Dates;
  assertEquals(cells, [
    new Date(2020, 0, 1, 6),
    new com.ComErrorValue(0x8002000a),
    "last",
  ]);
  book.ActiveCell.Value = cells[1];
  assertThrows(() => book.ActiveCell.Value, RangeError, "the date 1000000000");
});

test(
  "the locale reaches the server, and is inherited",
  { server },
  async ({ server: { object, item } }) => {
    assertEquals([object.locale, object.get("Locale")], [1024, 1024]);
    using german = com.getRunningObject(item, { locale: 1031 });
    using waited = await com.waitForRunningObject(item, { locale: 1036 });
    assertEquals([
      german.as().ActiveCell.Offset(1, 1).Locale,
      waited.get("Locale"),
    ], [1031, 1036]);

    german.locale = 1033;
    let inEvent;
    using _ = german.on(
      "BeforeSave",
      (_, range) => inEvent = range.get("Locale"),
      { id },
    );
    german.call("Raise", 3);
    assertEquals([german.get("Locale"), inEvent], [1033, 1033]);

    using created = com.createObject("Scripting.Dictionary", { locale: 1033 });
    assertEquals(created.locale, 1033);
    assertThrows(
      () => com.getRunningObject(item, { locale: "en-US" }),
      TypeError,
      "an LCID",
    );
    assertThrows(
      () => com.getRunningObject(item, { locle: 1033 }),
      TypeError,
      'mean "locale"',
    );
    assertThrows(() => object.locale = -1, RangeError, "an LCID");
  },
);

test(
  "objects say what they are without their server, and differ",
  { server },
  async ({ server }) => {
    const { object, item } = server;
    using same = com.getRunningObject(item);
    using first = object.get("ActiveCell");
    using second = object.get("ActiveCell");
    assertEquals(same, object);
    assertNotEquals(first, second);
    assertNotEquals([first.as()], [second.as()]);

    const proxy = first.as();
    await server.peer.kill();
    second[Symbol.dispose]();
    for (const show of [Deno.inspect, inspect]) {
      assertEquals([first, proxy, second].map((value) => show(value)), [
        `ComObject "${item}.ActiveCell"`,
        `ComProxy "${item}.ActiveCell"`,
        `ComObject "${item}.ActiveCell" (disposed)`,
      ]);
    }
    assertEquals(`${object}`, `ComObject "${item}"`);
  },
);

test("so do monikers and bind contexts", {}, () => {
  using all = new DisposableStack();
  const [a, b, again] = ["a", "b", "a"].map((name) =>
    all.use(com.Moniker.item(name))
  );
  const contexts = [0, 1].map(() => all.use(com.createBindContext()));
  assertEquals(Deno.inspect(a), '[moniker "!a"]');
  assertEquals(a, again);
  assertNotEquals(a, b);
  assertNotEquals(contexts[0], contexts[1]);
});

const THROW = 'throw new Error("the script\'s own")';
const endings = {
  "a throw": [THROW, 1],
  "a throw in a timer": [`setTimeout(() => { ${THROW} })`, 1],
  "a listener that only cleans up": [
    `addEventListener("unhandledrejection", use); ${THROW}`,
    1,
  ],
  "a listener that handles it": [
    `addEventListener("error", (event) => { event.preventDefault(); setTimeout(use) });
    setTimeout(() => { ${THROW} })`,
    0,
  ],
  "Node's handler": [
    `process.on("uncaughtException", () => setTimeout(use)); ${THROW}`,
    0,
  ],
};

test("an uncaught error releases the server, unless the script survives it", {
  server,
}, async ({ server }) => {
  for (const [name, [ending, exitCode]] of Object.entries(endings)) {
    const { code, stdout, stderr } = await runScript(
      `
      import { getRunningObject } from "@winrig/winrig/com";
      const cell = getRunningObject("${server.item}").as().ActiveCell;
      const use = () => console.log(cell.Address);
      ${ending}`,
      { flags: ["--allow-ffi"] },
    );
    assertEquals(
      [code, stdout.trim(), server.object.get("Ranges")],
      [exitCode, /use\b/.test(ending) ? "$C$5" : "", 0],
      `${name}: ${stderr}`,
    );
    assert(code === 0 || stderr.includes("the script's own"), stderr);
  }
});
