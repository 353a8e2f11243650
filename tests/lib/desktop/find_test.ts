import {
  assert,
  assertEquals,
  assertFalse,
  assertMatch,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { TimeoutError } from "../../../lib/base/errors.ts";
import {
  askWindowsToClose,
  waitForWindowAmong,
} from "../../../lib/desktop/find.ts";
import {
  DesktopWindow,
  findWindow,
  foregroundWindow,
  listWindows,
  waitForWindow,
} from "../../../desktop.ts";
import { test } from "../../../harness.ts";
import { testWindow } from "../../../fixtures/test_window.ts";
import { uniqueName } from "../../support/peer.ts";
import { eventually, host } from "../../support/windows/host.ts";

const ids = (query) => listWindows(query).map(({ id }) => id);

test(
  "windows are found by title, class and pid, topmost first",
  { host },
  async ({ host }) => {
    const { pid } = host;
    const name = uniqueName();
    const lower = await host.open(`${name} one`);
    const upper = await host.open(`${name} two`);
    assertEquals(ids({ pid }), [upper.id, lower.id]);
    assertEquals(ids({ title: `${name} one` }), [lower.id]);
    assertEquals(ids({ title: name }), []);
    assertEquals(ids({ title: new RegExp(name, "g") }), [upper.id, lower.id]);
    assertEquals(ids({ pid, className: "Client", title: /two$/ }), [upper.id]);
    assertEquals(ids({ pid, className: "client" }), []);
    assertEquals(ids({ pid: Deno.pid, title: `${name} one` }), []);
    assertEquals(foregroundWindow().id, upper.id);
    assertEquals(JSON.parse(JSON.stringify(lower)), {
      id: lower.id,
      title: `${name} one`,
      className: "Client",
      pid,
    });

    await lower.activate();
    assertEquals(findWindow({ pid }).id, lower.id);
  },
);

test("windows are found by process tree, its root included", {
  host,
  own: testWindow(),
}, async ({ host, own }) => {
  const child = await host.open();
  assertEquals(ids({ descendantOf: host.pid }), [child.id]);
  assertEquals(
    ids({ descendantOf: Deno.pid }).sort(),
    [child.id, own.id].sort(),
  );
});

test(
  "a dialog is found by its owner and caption",
  { host },
  async ({ host }) => {
    const [first, second] = [await host.open(), await host.open()];
    const dialog = await host.open("Save As", first);
    assertEquals(ids({ owner: first, title: "Save As" }), [dialog.id]);
    assertEquals(ids({ owner: first.id }), [dialog.id]);
    assertEquals(ids({ owner: second, title: "Save As" }), []);
    assertEquals(dialog.owner.id, first.id);
    assertEquals(first.owner, undefined);
  },
);

test(
  "hidden windows are found only when asked for",
  { host },
  async ({ host }) => {
    const { id, title } = await host.hidden();
    assertEquals(ids({ title }), []);
    assertEquals(ids({ title, visible: false }), [id]);
    assertEquals(ids({ title, visible: "any" }), [id]);
    await host.show(id);
    await waitForWindow({ title });
    assertEquals(ids({ title, visible: false }), []);
    assertEquals(ids({ title, visible: "any" }), [id]);
  },
);

test(
  "titles of any length and script come back whole",
  { host },
  async ({ host }) => {
    const window = await host.hidden();
    const long = [510, 511, 512, 4095, 4096, 20_000].map((length) =>
      "é".repeat(length)
    );
    for (const title of ["Grüße 世界 مرحبا 😀", ...long]) {
      await host.retitle(window.id, title);
      assert(
        window.title === title,
        `${title.length} became ${window.title.length}`,
      );
    }
  },
);

test(
  "a wait ends when a window is shown, retitled or hidden",
  { host },
  async ({ host }) => {
    const { id, title } = await host.hidden();
    for (
      const [query, change] of [
        [{ title }, () => host.show(id)],
        [{ title: `${title}*` }, () => host.retitle(id, `${title}*`)],
        [{ title: `${title}*`, visible: false }, () => host.hide(id)],
      ]
    ) {
      assertEquals(findWindow(query), undefined);
      const [found] = await Promise.all([
        waitForWindow(query),
        change(),
      ]);
      assertEquals(found.id, id);
    }
  },
);

test("a timeout says what was sought, and lists the nearest misses first", {
  host,
}, async ({ host }) => {
  await host.open("Quarterly report - Editor");
  await host.open("Something else\x1b[2J");
  await host.hidden("Quarterly report");
  const { message } = await assertRejects(
    () =>
      waitForWindow({ title: "Quarterly report", className: "Client" }, {
        timeout: 30,
      }),
    TimeoutError,
  );
  const [sought, first, second, third] = message.split("\n");
  assertEquals(
    sought,
    'Cannot find a visible window with title "Quarterly report" and class "Client" within 30 ms',
  );
  assertMatch(
    first,
    /^ {2}nearest: {4}"Quarterly report" \(\S+, pid \d+\) is hidden$/,
  );
  assertMatch(
    second,
    /^ {14}"Quarterly report - Editor" .* has another title$/,
  );
  assertStringIncludes(third, '"Something else\\u001b[2J"');
});

test("a wait ends with its signal's reason", { host }, async ({ host }) => {
  const controller = new AbortController();
  const wait = waitForWindow({ pid: host.pid }, {
    timeout: Infinity,
    signal: controller.signal,
  });
  controller.abort(new Error("enough"));
  await assertRejects(() => wait, Error, "enough");
});

test(
  "a wait follows a changing set of processes",
  { host },
  async ({ host }) => {
    const window = await host.open();
    const pids = [];
    const processes = { description: "the program", pids: () => pids };
    await assertRejects(
      () => waitForWindowAmong(processes, {}, { timeout: 0 }),
      TimeoutError,
      "a process of the program",
    );
    const wait = waitForWindowAmong(processes, {});
    pids.push(host.pid);
    assertEquals((await wait).id, window.id);
  },
);

test("only the given processes' windows are asked to close", {
  own: testWindow(),
  host,
}, async ({ own, host }) => {
  const window = await host.open();
  assertEquals(askWindowsToClose([host.pid]), 1);
  await eventually(() => !window.exists);
  assert(own.exists);
  assertFalse(ids({}).includes(window.id));
});

Deno.test("a malformed query is refused", async () => {
  for (
    const query of [
      null,
      "Notepad",
      /Notepad/,
      [],
      { titel: "x" },
      { title: 1 },
      { pid: "4" },
      { owner: null },
      { visible: "yes" },
    ]
  ) {
    assertThrows(() => findWindow(query), TypeError, "Cannot use");
    assertThrows(() => listWindows(query), TypeError, "Cannot use");
    await assertRejects(() => waitForWindow(query), TypeError, "Cannot use");
  }
  for (const pid of [0, -1, 1.5, NaN, 2 ** 32]) {
    assertThrows(() => findWindow({ pid }), RangeError, "as pid");
    assertThrows(() => new DesktopWindow(pid), RangeError, "a window's id");
  }
  await assertRejects(() => waitForWindow({}, { timeout: -1 }), RangeError);
});
