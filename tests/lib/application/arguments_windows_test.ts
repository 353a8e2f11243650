import { assertEquals, assertRejects } from "@std/assert";
import * as fc from "fast-check";
import { launch } from "../../../process.ts";
import { tempFolder } from "../../support/paths.ts";
import { program } from "../../support/programs.ts";
import { cPrograms, skipUnless } from "../../support/requirements.ts";

const probe = program("process_probe");

async function received(command, args) {
  await using app = await launch(command, { args });
  const { stdout, stderr } = await app.wait();
  assertEquals(stderr, "");
  return JSON.parse(stdout);
}

function sample(characters, count) {
  const text = fc.string({
    unit: fc.constantFrom(...characters),
    maxLength: 8,
  });
  return fc.sample(text, { seed: 4, numRuns: count });
}

function batchFile(folder, name = "pass on.cmd") {
  const path = `${folder.path}\\${name}`;
  Deno.writeTextFileSync(path, `@chcp 65001 >nul\r\n@"${probe}" --args %*\r\n`);
  return path;
}

Deno.test(
  "1500 awkward arguments reach a C program as written",
  skipUnless(cPrograms),
  async () => {
    const args = await sample(
      [...'\\\\"" \t\n%&^|a', "é", "😀", "\ud800"],
      1500,
    );
    assertEquals(await received(probe, ["--args", ...args]), args);
  },
);

Deno.test(
  "what a batch file accepts, it can pass on as written",
  skipUnless(cPrograms),
  async () => {
    using folder = tempFolder("winrig (a&b) ");
    const args = [
      "a&b",
      "a b",
      "",
      "!PATH!",
      "C:\\dir\\",
      "a=b,c;d",
      "^",
      ...(await sample([..."\\ &|<>^()!=,;a", "é"], 200)).filter((arg) =>
        !arg.endsWith("\\")
      ),
    ];
    assertEquals(await received(batchFile(folder), args), args);
  },
);

Deno.test("what cmd.exe would change or obey is refused for a batch file", async () => {
  using folder = tempFolder();
  const path = batchFile(folder, "tool.BAT");
  const unsafe = [
    "%PATH%",
    "100%",
    'a" & echo "',
    "a\nb",
    "a\rb",
    "\x1a",
    "C:\\my dir\\",
  ];
  for (const command of [path, `${path}. .`, path.replace(".BAT", "")]) {
    for (const arg of unsafe) {
      await assertRejects(
        () => launch(command, { args: ["fine", arg] }),
        TypeError,
        "args[1]",
      );
    }
  }
  await assertRejects(
    () => launch(batchFile(folder, "%OS%.cmd")),
    TypeError,
    "in its path",
  );
  await assertRejects(
    () => launch(path, { args: ["a".repeat(8191)] }),
    RangeError,
    "8191",
  );
});

Deno.test("an overlong command line is refused", async () => {
  await assertRejects(
    () => launch("cmd", { args: ["a".repeat(32_767)] }),
    RangeError,
    "32766",
  );
});
