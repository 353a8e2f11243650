import {
  assert,
  assertArrayIncludes,
  assertEquals,
  assertFalse,
  assertRejects,
  assertThrows,
} from "@std/assert";
import * as winrig from "../../../mod.ts";
import { uniqueItem } from "../../support/com/peers.ts";
import { tempFolder } from "../../support/paths.ts";
import { runScript, startPeer } from "../../support/peer.ts";
import { program } from "../../support/programs.ts";
import { cPrograms, skipUnless } from "../../support/requirements.ts";

const {
  findVisualStudio,
  getRunningObject,
  isRunning,
  Moniker,
  registerRunningObject,
  test,
} = winrig;

function nameIn(query) {
  using object = getRunningObject(query);
  return object.get("Name");
}

test("an entry is found by its name, its moniker or a pattern", {}, () => {
  const item = uniqueItem();
  const path = `C:\\Wow! Ü\\${item.slice(1)}.book`;
  using file = Moniker.file(path);
  using part = Moniker.item("Sheet1");
  using composite = Moniker.composite(file, part);
  using _item = registerRunningObject(item, { Name: "item" });
  using _file = registerRunningObject(path, { Name: "file" });
  using _sheet = registerRunningObject(composite, { Name: "sheet" });

  const names = [item, path, `${path}!Sheet1`];
  assertArrayIncludes(
    winrig.listRunningObjects(),
    // Wine cannot read back the name of a composite.
    [{ name: item }, { name: path }],
  );
  assertEquals(names.map(nameIn), ["item", "file", "sheet"]);
  assertEquals([composite, new RegExp(`^${item}$`, "g")].map(nameIn), [
    "sheet",
    "item",
  ]);
  assertFalse(isRunning(item.slice(0, -1)));
  assertThrows(
    () => getRunningObject(`${item}x`),
    winrig.ComError,
    "MK_E_UNAVAILABLE",
  );
  assertThrows(() => isRunning("!a\0b"), TypeError, "NUL");
  assertThrows(
    () => registerRunningObject(item, "text"),
    TypeError,
    "plain object",
  );
});

test("a name that is registered twice needs two revocations", {}, () => {
  using first = registerRunningObject(uniqueItem(), {});
  using second = registerRunningObject(first.name, {}, { weak: true });
  assertEquals([first.duplicate, second.duplicate], [false, true]);
  first[Symbol.dispose]();
  first[Symbol.dispose]();
  assert(isRunning(first.name));
  second[Symbol.dispose]();
  assertFalse(isRunning(first.name));
});

test("a real object can be registered as its class's active one", {}, () => {
  using pattern = winrig.createObject("VBScript.RegExp");
  pattern.set("Pattern", "mine");
  using _entry = registerRunningObject(
    "!{3F4DACA4-160D-11D2-A8E9-00104B365C9F}",
    pattern,
  );
  using active = winrig.getActiveObject("VBScript.RegExp");
  assertEquals(active.get("Pattern"), "mine");
});

test(
  {
    name: "a wait sees another process's entry, which goes when that dies",
    ...skipUnless(cPrograms),
  },
  {},
  async () => {
    const item = uniqueItem();
    await assertRejects(
      () => winrig.waitForRunningObject(item, { timeout: 0 }),
      winrig.TimeoutError,
      "likely cause",
    );
    const coming = winrig.waitForRunningObject(item);
    await using peer = startPeer(program("com_server"), [item.slice(1)]);
    using object = await coming;
    assertEquals(object.call("Ping"), 1);
    await peer.kill();
    await winrig.assertNotRunning(item);
  },
);

test("Visual Studio is matched on its whole pid, in any version", {}, () => {
  using _longer = registerRunningObject("!VisualStudio.DTE.17.0:70000123", {
    Name: "longer",
  });
  using _wanted = registerRunningObject("!VisualStudio.DTE.9.0:7000012", {
    Name: "wanted",
  });
  using dte = findVisualStudio({ pid: 7000012 });
  assertEquals(dte.get("Name"), "wanted");
  assertEquals(
    [700001, 123, undefined].map((pid) => findVisualStudio({ pid })),
    [undefined, undefined, undefined],
  );
  assertThrows(() => findVisualStudio({ pid: "1" }), TypeError, "pid");
});

Deno.test("without a pid, Visual Studio is the nearest devenv.exe above", async () => {
  using folder = tempFolder();
  const devenv = `${folder.path}\\DevEnv.exe`;
  Deno.copyFileSync(Deno.env.get("ComSpec"), devenv);
  const { stdout, stderr } = await runScript(
    `import * as winrig from "@winrig/winrig";
    const [inner, outer] = winrig.ancestors(Deno.pid).filter(({ name }) => name === "DevEnv.exe");
    for (const [Name, { pid }] of Object.entries({ outer, inner })) {
      winrig.registerRunningObject("!VisualStudio.DTE.17.0:" + pid, { Name });
    }
    console.log(winrig.findVisualStudio().get("Name"));`,
    { through: [devenv, "/c", devenv, "/c"] },
  );
  assertEquals(stdout.trim(), "inner", stderr);
});
