import { assert, assertEquals } from "@std/assert";
import manifest from "../../deno.json" with { type: "json" };
import { VERSION } from "../../lib/cli/main.ts";
import { LISTING, listPublicApi } from "../../tools/api.ts";
import { modulesOf } from "../support/package/modules.ts";

// After adding to the API, run `deno task api`. What is listed already must stay.
Deno.test("the public API is the one that is listed", async () => {
  assertEquals(
    (await listPublicApi()).split("\n"),
    Deno.readTextFileSync(LISTING).split("\n"),
  );
});

Deno.test("the command line knows the package's version", () => {
  assertEquals(VERSION, manifest.version);
});

Deno.test("only the browser and visual entries depend on other packages", async () => {
  const packages = {
    "./browser": ["puppeteer-core"],
    "./visual": ["pixelmatch", "pngjs"],
  };
  for (const [entry, file] of Object.entries(manifest.exports)) {
    const modules = await modulesOf(file);
    assert(modules.length > 10);
    const foreign = modules.flatMap(({ dependencies = [] }) => dependencies)
      .map(({ specifier }) => specifier).filter((specifier) =>
        !/^(\.|node:)/.test(specifier)
      );
    assertEquals(
      [...new Set(foreign)].sort(),
      packages[entry] ?? [],
      entry,
    );
  }
});
