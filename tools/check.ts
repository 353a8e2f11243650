// deno task check [--import-map FILE]
import { globSync } from "node:fs";
import { parseArgs } from "node:util";
import manifest from "../deno.json" with { type: "json" };
import { chooseImports, needsStdTesting } from "./imports.ts";
import { findViolations, readImportGraph } from "./layers.ts";
import { runTask } from "./systems.ts";
import { findStaleWorkers } from "./workers.ts";

await runTask(async () => {
  const { values } = parseArgs({
    options: { "import-map": { type: "string" } },
  });
  using imports = await chooseImports(values["import-map"]);
  const examples = globSync("examples/**/*.ts").filter((file) =>
    imports.hasStdTesting || !needsStdTesting(Deno.readTextFileSync(file))
  );
  const { flags } = imports.settings("native");
  const entries = Object.values(manifest.exports);
  const checks = [
    ["fmt", "--check"],
    ["lint"],
    ["check", "--quiet", ...flags, ...entries, "lib", "fixtures", ...examples],
    ["doc", "--lint", ...flags, ...entries],
    ["publish", "--dry-run", "--allow-dirty", "--quiet"],
  ];
  console.log("workers and layers");
  const violations = [
    ...await findStaleWorkers("."),
    ...findViolations(await readImportGraph(".")),
  ];
  for (const violation of violations) console.error("%s", violation);
  let failures = violations.length;
  for (const args of checks) {
    console.log(`deno ${args[0]}`);
    const { success } = await new Deno.Command(Deno.execPath(), { args })
      .spawn().status;
    if (!success) failures++;
  }
  return Math.min(failures, 1);
});
