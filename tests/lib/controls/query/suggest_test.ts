import { assertEquals, assertLess } from "@std/assert";
import * as fc from "fast-check";
import { nameOf } from "../../../../lib/controls/model/names.ts";
import { resolve } from "../../../../lib/controls/query/resolve.ts";
import { readTree } from "../../../../lib/controls/query/snapshot.ts";
import { suggestSelectors } from "../../../../lib/controls/query/suggest.ts";

let made = 0;

function control(role, name = "", id = "", children = []) {
  return {
    role,
    key: `${made++}`,
    id: () => id,
    name: () => Promise.resolve(role === "row" ? name : nameOf(name)),
    text: () => Promise.resolve(name),
    state: () => Promise.resolve({ enabled: true }),
    children: () => Promise.resolve(children),
  };
}

const flatten = (nodes) =>
  nodes.flatMap((node) => [node, ...flatten(node.children)]);

async function suggestionsIn(window) {
  const tree = await readTree([window], {}, true);
  const suggestions = await suggestSelectors(tree);
  return flatten(tree).map((node) => [node.key, suggestions.get(node)]);
}

async function keysMatching(window, selectors) {
  const scope = {
    isApplication: true,
    windows: () => ({ own: [1], owned: [] }),
  };
  const { matches } = await resolve(
    { scope, selectors },
    () => Promise.resolve(window),
  );
  return matches.map(({ key }) => key);
}

const { tree } = fc.letrec((tie) => ({
  tree: fc.tuple(
    fc.constantFrom("button", "group", "row", "pane"),
    fc.constantFrom(
      "",
      "OK",
      "Save",
      "Save:",
      "Save...",
      "...",
      "x".repeat(81),
    ),
    fc.constantFrom("", "", "1", "2", "go"),
    fc.oneof(
      { maxDepth: 3 },
      fc.constant([]),
      fc.array(tie("tree"), { maxLength: 4 }),
    ),
  ),
}));
const build = ([role, name, id, children]) =>
  control(role, name, id, children.map(build));

Deno.test("every suggestion resolves to its own control, and to no other", async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(tree, { maxLength: 4 }), async (trees) => {
      const window = control("window", "Form", "", trees.map(build));
      for (const [key, selectors] of await suggestionsIn(window)) {
        assertEquals(await keysMatching(window, selectors), [key]);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});

Deno.test("a name comes before an id, a parent and an index", async () => {
  const window = control("window", "Form", "", [
    control("button", "Save", "1"),
    control("button", "Add", "2"),
    control("group", "Files", "", [
      control("button", "Add"),
      control("row"),
      control("row"),
    ]),
  ]);
  const files = { by: "role", role: "group", pattern: "Files" };
  const row = { by: "role", role: "row" };
  assertEquals(
    (await suggestionsIn(window)).slice(1).map(([, found]) => found),
    [
      [{ by: "role", role: "button", pattern: "Save" }],
      [{ by: "id", pattern: "2" }],
      [files],
      [files, { by: "role", role: "button", pattern: "Add" }],
      [files, row, { by: "index", index: 0 }],
      [files, row, { by: "index", index: 1 }],
    ],
  );
});

Deno.test("a control that is listed twice counts once, as it does for a locator", async () => {
  const twice = control("button", "OK");
  const window = control("window", "Form", "", [
    twice,
    control("pane", "", "", [twice]),
  ]);
  const found = (await suggestionsIn(window)).filter(([key]) =>
    key === twice.key
  );
  assertEquals(
    found.map(([, selectors]) => selectors),
    Array(2).fill([{ by: "role", role: "button", pattern: "OK" }]),
  );
});

Deno.test("the work grows in line with the tree", async () => {
  async function namesRead(count) {
    const rows = Array.from(
      { length: count },
      (_, at) =>
        control("row", `${at}`, "", [
          control("cell", `${at}`),
          control("cell", "same"),
        ]),
    );
    const nodes = await readTree([control("table", "", "", rows)]);
    let reads = 0;
    for (const node of flatten(nodes)) {
      const { name } = node;
      Object.defineProperty(node, "name", { get: () => (reads++, name) });
    }
    await suggestSelectors(nodes);
    return reads;
  }
  assertLess(await namesRead(1000), 11 * await namesRead(100));
});
