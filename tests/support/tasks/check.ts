import manifest from "../../../deno.json" with { type: "json" };
import { chooseImports } from "./imports.ts";
import { runTask } from "./systems.ts";

await runTask(async () => {
  using imports = await chooseImports();
  const { flags } = imports.settings("native");
  const entries = Object.values(manifest.exports);
  const checks = [
    ["fmt", "--check"],
    ["lint"],
    ["check", ...flags, ...entries, "lib", "fixtures", "examples"],
    ["doc", "--lint", ...flags, ...entries],
    ["publish", "--dry-run", "--allow-dirty", "--quiet"],
  ];
  let failures = 0;
  for (const args of checks) {
    console.log(`deno ${args[0]}`);
    const { success } = await new Deno.Command(Deno.execPath(), { args })
      .spawn().status;
    if (!success) failures++;
  }
  return Math.min(failures, 1);
});
