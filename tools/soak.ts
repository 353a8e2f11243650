// deno task soak [--filter TEXT]
import {
  compileDotnetPrograms,
  compileInstallers,
  compilePrograms,
} from "./compile.ts";
import { chooseImports } from "./imports.ts";
import { runDeno, runTask } from "./systems.ts";

await runTask(async () => {
  await compilePrograms("tests/support/c");
  await compileInstallers();
  await compileDotnetPrograms();
  using imports = await chooseImports();
  const flags = ["-A", "--no-check", ...Deno.args];
  return await runDeno("windows", imports, [
    "test",
    ...flags,
    "tests/soak/soak.ts",
    "tests/soak/programs.ts",
    "tests/soak/busy_core.ts",
    "tests/soak/winforms.ts",
    "tests/soak/wpf.ts",
  ]);
});
