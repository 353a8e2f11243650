import { assertEquals, assertGreater, assertRejects } from "@std/assert";
import { dirname } from "node:path";
import { repoPath, tempFolder } from "../tests/support/paths.ts";
import { findViolations, readImportGraph } from "./layers.ts";

async function violationsIn(files) {
  using root = tempFolder();
  for (const [file, source] of Object.entries(files)) {
    Deno.mkdirSync(dirname(`${root.path}/${file}`), { recursive: true });
    Deno.writeTextFileSync(`${root.path}/${file}`, source);
  }
  return findViolations(await readImportGraph(root.path));
}

Deno.test("the source keeps to its layers", async () => {
  const graph = await readImportGraph(repoPath());
  assertGreater(graph.get("lib/desktop/window.ts").length, 0);
  assertEquals(findViolations(graph), []);
});

Deno.test("an import from above is a violation, however it is written", async () => {
  for (
    const source of [
      'import "../desktop/a.ts";',
      'import type { A } from "../desktop/a.ts";',
      'export * from "../desktop/a.ts";',
      'export type B = import("../desktop/a.ts").A;',
      'export const load = () => import("../desktop/a.ts");',
    ]
  ) {
    assertEquals(
      await violationsIn({
        "lib/desktop/a.ts": "export type A = 1;",
        "lib/process/b.ts": source,
      }),
      ["lib/process/b.ts imports lib/desktop/a.ts, but lib/desktop is not below lib/process"],
      source,
    );
  }
});

Deno.test("so is one from the same line or from outside the source, and a folder in no layer", async () => {
  assertEquals(
    (await violationsIn({
      "mod.ts": 'import "./lib/com/a.ts";',
      "lib/com/a.ts": 'import "../desktop/b.ts"; import "../base/c.ts";',
      "lib/desktop/b.ts": 'import "../../tests/d.ts";',
      "lib/base/c.ts": "",
      "tests/d.ts": "",
    })).sort(),
    [
      "lib/com/a.ts imports lib/desktop/b.ts, but lib/desktop is not below lib/com",
      "lib/desktop/b.ts imports tests/d.ts, but tests is not below lib/desktop",
      "tests/d.ts is in no layer: add tests to tools/layers.ts",
    ],
  );
});

Deno.test("a cycle of files is a violation, also through a type", async () => {
  assertEquals(
    await violationsIn({
      "lib/com/a.ts": 'import "./b.ts"; export type A = 1;',
      "lib/com/b.ts": 'import "./c.ts";',
      "lib/com/c.ts": 'import type { A } from "./a.ts";',
    }),
    ["Import cycle: lib/com/a.ts -> lib/com/b.ts -> lib/com/c.ts -> lib/com/a.ts"],
  );
});

Deno.test("a file that cannot be read is an error, and not a file without imports", async () => {
  await assertRejects(
    () => violationsIn({ "lib/com/a.ts": "import {" }),
    Error,
    "lib/com/a.ts",
  );
});
