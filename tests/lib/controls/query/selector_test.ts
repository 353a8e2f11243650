import { assertEquals, assertLess } from "@std/assert";
import {
  filter,
  withDescendants,
} from "../../../../lib/controls/query/selector.ts";

Deno.test("filtering nested items by their text reads each of them once", async () => {
  const depth = 2000;
  let reads = 0;
  const itemAt = (level) => ({
    role: "treeitem",
    key: `${level}`,
    name: () => Promise.resolve(`item${level}.`),
    text: () => (reads++, Promise.resolve(`item${level}.`)),
    children: () =>
      Promise.resolve(level + 1 < depth ? [itemAt(level + 1)] : []),
  });
  const all = await withDescendants([itemAt(0)], {});
  assertEquals(all.map(({ key }) => Number(key)), [...all.keys()]);
  const found = await filter(all, { by: "hasText", pattern: "item1500." });
  assertEquals(found.length, 1501);
  assertLess(reads, depth + 1);
});
