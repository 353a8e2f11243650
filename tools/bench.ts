// deno task bench [GROUP...]
import { repoPath } from "../tests/support/paths.ts";
import { compileDotnetPrograms, compilePrograms } from "./compile.ts";
import { chooseImports } from "./imports.ts";
import { runDeno, runTask } from "./systems.ts";

const NODE = "nodejs=22.22.2";
const LIBRARIES = ["koffi@3.3.4", "@nut-tree-fork/libnut-win32@2.7.5"];
const folder = repoPath(".build/peers");

async function install(
  packages: string[],
  program: string,
  args: string[],
): Promise<void> {
  const failure = `Cannot install ${packages.join(", ")}`;
  try {
    const { success, code } = await new Deno.Command(program, {
      args: [...args, ...packages],
      cwd: folder,
    }).spawn().status;
    if (!success) throw new Error(`${failure}: ${program} exited with ${code}`);
  } catch (cause) {
    if (!(cause instanceof Deno.errors.NotFound)) throw cause;
    throw new Error(`${failure}: ${program} is not on the PATH`, { cause });
  }
}

async function installPeers(): Promise<void> {
  Deno.mkdirSync(folder, { recursive: true });
  await install([NODE], "micromamba", [
    "create",
    "--yes",
    "--quiet",
    `--prefix=${folder}/node`,
    "--platform=win-64",
    "--override-channels",
    "--channel=conda-forge",
  ]);
  Deno.writeTextFileSync(`${folder}/package.json`, "{}");
  await install(LIBRARIES, "npm", [
    "install",
    "--force",
    "--os=win32",
    "--cpu=x64",
    "--ignore-scripts",
    "--loglevel=error",
    "--no-audit",
    "--no-fund",
  ]);
}

await runTask(async () => {
  await compilePrograms("tests/support/c", "tests/bench/c");
  using imports = await chooseImports();
  // The suite group starts desktops itself. The others run on one.
  const others = Deno.args.filter((group) => group !== "suite");
  const isAll = Deno.args.length === 0;
  if (isAll || others.length > 0) {
    await installPeers();
    await compileDotnetPrograms();
    const main = ["run", "-A", "tests/bench/main.ts", ...others];
    const code = await runDeno("windows", imports, main);
    if (code !== 0 || !isAll && !Deno.args.includes("suite")) return code;
  }
  if (Deno.build.os === "linux") {
    return await runDeno("linux", imports, [
      "run",
      "-A",
      "tests/bench/suite.ts",
    ]);
  }
  console.log("The suite group needs Linux: Windows has one desktop");
  return 0;
});
