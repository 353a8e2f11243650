import { assertEquals, assertRejects } from "@std/assert";
import { launch } from "../../../process.ts";
import { tempFolder } from "../../support/paths.ts";

const shell = Deno.build.os === "windows" ? "cmd" : "sh";

async function adviceFor(command, options) {
  const { message } = await assertRejects(
    () => launch(command, options),
    Deno.errors.NotFound,
  );
  return /\bwrite (.*)/.exec(message)?.[1];
}

function folderWithProgram() {
  const folder = tempFolder("winrig my ");
  Deno.writeTextFileSync(`${folder.path}/tool.exe`, "", { mode: 0o755 });
  return folder;
}

Deno.test("a whole command line is split into the program and args", async () => {
  using folder = folderWithProgram();
  const tool = `${folder.path}/tool.exe`;
  const written = JSON.stringify(tool);
  const cases = [
    [`${shell} /c "echo hi"`, `"${shell}", { args: ["/c", "echo hi"] }`],
    [`${tool} /S`, `${written}, { args: ["/S"] }`],
    [`"${tool}" -o other.exe`, `${written}, { args: ["-o", "other.exe"] }`],
    [`"${tool}"`, written],
    [`${shell} `, `"${shell}"`],
    ["tool.exe /S", '"./tool.exe", { args: ["/S"] }'],
    ["not here.exe /S", '"not here.exe", { args: ["/S"] }'],
  ];
  for (const [command, advice] of cases) {
    assertEquals(await adviceFor(command, { cwd: folder.path }), advice);
  }
});

Deno.test("a variable is shown as the code that reads it", async () => {
  const cases = [
    [
      "%ProgramFiles(x86)%\\My App\\a.exe",
      'Deno.env.get("ProgramFiles(x86)") + "\\\\My App\\\\a.exe"',
    ],
    ["%ComSpec%", 'Deno.env.get("ComSpec")'],
    ["$env:windir/a", 'Deno.env.get("windir") + "/a"'],
    [
      "%A%/a.exe %B%",
      'Deno.env.get("A") + "/a.exe", { args: [Deno.env.get("B")] }',
    ],
  ];
  for (const [command, advice] of cases) {
    assertEquals(await adviceFor(command), advice);
  }
  assertEquals(
    await adviceFor(shell, { cwd: "%TEMP%" }),
    'Deno.env.get("TEMP")',
  );
});

Deno.test("a bare name whose file is in the working directory is shown as a path", async () => {
  using folder = folderWithProgram();
  const cwd = folder.path;
  assertEquals(await adviceFor("tool.exe", { cwd }), '"./tool.exe"');
  Deno.renameSync(`${cwd}/tool.exe`, `${cwd}/my tool.exe`);
  assertEquals(await adviceFor("my tool.exe", { cwd }), '"./my tool.exe"');
});

Deno.test("a program that is merely missing gets no advice", async () => {
  for (
    const command of [
      "missing",
      "No Such/my app.exe",
      "50% off",
      " ",
      "a\tb",
      "x".repeat(300),
    ]
  ) {
    assertEquals(await adviceFor(command), undefined);
  }
});
