import { chooseImports } from "./imports.ts";
import { runDeno, runTask } from "./systems.ts";

await runTask(async () => {
  using imports = await chooseImports();
  return await runDeno("windows", imports, [
    "test",
    "-A",
    "examples/demo_windows_test.ts",
  ]);
});
