import {
  assertEquals,
  assertGreater,
  assertMatch,
  assertStringIncludes,
} from "@std/assert";
import { desktop, test, within } from "../../../mod.ts";
import { cliJson, cliOutput, runCli, startCli } from "../../support/cli.ts";
import { galleryOf } from "../../support/controls/gallery.ts";
import { program } from "../../support/programs.ts";
import { cPrograms } from "../../support/requirements.ts";

const gallery = galleryOf(64, "rows=2");
const flatten = (nodes) =>
  nodes.flatMap((node) => [node, ...flatten(node.children)]);

test(
  "each locator that inspect prints matches its own control",
  { gallery },
  async ({ gallery: { app, role } }) => {
    await role("button", "Ask").click();
    const { ui: source, windows } = await cliJson(
      "inspect",
      "--pid",
      `${app.pid}`,
      "--class",
      "/^gal/i",
    );
    assertEquals(source, `within({ className: /^gal/i, pid: ${app.pid} })`);
    assertEquals(windows.map(({ name }) => name), ["Gallery", "Question"]);
    const nodes = flatten(windows).filter(({ name }) =>
      !/^(Shade|Fruit|Leaf) \d\d?$/.test(name)
    );
    assertGreater(nodes.length, 100);
    const ui = new Function("within", `return ${source}`)(within);
    for (const { locator, role, name } of nodes.slice(1)) {
      const [line] =
        (await new Function("ui", `return ${locator}`)(ui).snapshot()).split(
          "\n",
        );
      assertStringIncludes(line, name ? `${role} "${name}"` : role, locator);
    }
  },
);

test(
  {
    name:
      "inspect starts a program, prints its tree without the password, and closes it",
    requires: cPrograms,
  },
  { desktop },
  async () => {
    const output = await cliOutput(
      "inspect",
      "--",
      program("gallery"),
      "rows=1",
    );
    assertStringIncludes(output, "const ui = within(app);\n");
    assertStringIncludes(
      output,
      '\n    radio "Red"  ui.getByRole("radio", { name: "Red" })\n',
    );
    assertMatch(output, /textbox "Password" \[password\] {2}ui/);
    assertEquals(await within({ title: "Gallery" }).count(), 0);
  },
);

test(
  {
    name: "inspect --watch prints each new tree until the program exits",
    requires: cPrograms,
  },
  { desktop },
  async () => {
    await using cli = startCli([
      "inspect",
      "--watch",
      "--json",
      "--",
      program("gallery"),
      "rows=1",
    ]);
    const bold = async () =>
      flatten(JSON.parse(await cli.line()).windows).find(({ name }) =>
        name === "Bold"
      );
    assertEquals((await bold()).states, []);
    const ui = within({ title: "Gallery" });
    await ui.getByLabel("Bold").check();
    while (!(await bold()).states.includes("checked"));
    await ui.chooseMenu(["Program", "Crash"]);
    assertEquals((await cli.finish()).code, 0);
  },
);

test("inspect fails if no window matches", {}, async () => {
  const { code, stderr } = await runCli([
    "inspect",
    "--title",
    "No such window",
    "--timeout",
    "0",
  ]);
  assertEquals(code, 1);
  assertStringIncludes(stderr, "no window matches");
});
