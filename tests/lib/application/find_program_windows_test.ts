import { assertEquals, assertMatch, assertRejects } from "@std/assert";
import { createObject } from "../../../com.ts";
import { launch } from "../../../process.ts";
import { tempFolder } from "../../support/paths.ts";
import { moduleUrl, runScript, uniqueName } from "../../support/peer.ts";
import { program } from "../../support/programs.ts";
import { reg } from "../../support/registry.ts";
import { cPrograms, inWine, skipUnless } from "../../support/requirements.ts";

const { NotFound } = Deno.errors;
const APP_PATHS = "Software\\Microsoft\\Windows\\CurrentVersion\\App Paths";
const cmd = Deno.env.get("ComSpec");
const probe = program("process_probe");

async function run(command, options) {
  await using app = await launch(command, options);
  return { path: app.path, output: (await app.wait()).stdout.trim() };
}

/** Makes a shortcut with the Windows Script Host. */
function shortcut(folder, name, properties) {
  const path = `${folder.path}\\${name}.lnk`;
  using shell = createObject("WScript.Shell");
  using link = shell.call("CreateShortcut", path);
  for (const entry of Object.entries(properties)) link.set(...entry);
  link.call("Save");
  return path;
}

/** What launching each command gives under `flags`: the path that started, or the error. */
async function attempt(flags, ...commands) {
  const { stdout, stderr } = await runScript(
    `import { launch } from "${moduleUrl("process.ts")}";
    for (const command of ${JSON.stringify(commands)}) {
      try {
        await using app = await launch(command);
        console.log(app.path);
      } catch (error) {
        console.log(String(error));
      }
    }`,
    { flags: ["--allow-ffi", ...flags] },
  );
  assertEquals(stderr, "");
  return stdout.trim().split(/\r?\n/);
}

Deno.test(
  "a name under App Paths is found, the user's before the machine's",
  skipUnless(inWine),
  async () => {
    using folder = tempFolder("winrig app ");
    const name = uniqueName();
    const [user, machine] = ["HKCU", "HKLM"].map((hive) =>
      `${hive}\\${APP_PATHS}\\${name}.exe`
    );
    const copy = `${folder.path}\\copy.bat`;
    Deno.writeTextFileSync(copy, "@echo %PATH%");
    await using cleanup = new AsyncDisposableStack();

    await reg("add", machine, "/ve", "/t", "REG_EXPAND_SZ", "/d", "%ComSpec%");
    cleanup.defer(() => reg("delete", machine, "/f"));
    for (const command of [name, `${name.toUpperCase()}.EXE`]) {
      assertEquals(await run(command, { args: ["/c", "echo", "ran"] }), {
        path: cmd,
        output: "ran",
      });
    }
    const [refused] = await attempt(
      ["--allow-run", "--deny-run=cmd.exe"],
      name,
    );
    assertMatch(refused, /^NotCapable: .*run access to ".*cmd\.exe"/);

    await reg("add", user, "/ve", "/d", `"${copy}"`);
    cleanup.defer(() => reg("delete", user, "/f"));
    await reg("add", user, "/v", "Path", "/d", "C:\\Own DLLs;");
    assertEquals(await run(name, { env: { PATH: "C:\\Other" } }), {
      path: copy,
      output: "C:\\Own DLLs;C:\\Other",
    });

    const onPath = `${folder.path}\\${name}.bat`;
    Deno.renameSync(copy, onPath);
    assertEquals(
      (await run(name, { env: { PATH: folder.path } })).path,
      onPath,
    );
    // The user's entry is now stale.
    assertEquals((await run(name)).path, cmd);
    await reg("add", machine, "/ve", "/d", "C:\\Gone.exe", "/f");
    await assertRejects(
      () => launch(name),
      NotFound,
      `under App Paths, but there is no executable file at "${copy}"`,
    );
  },
);

Deno.test(
  "a 32-bit installer's App Paths entry is found",
  skipUnless(inWine),
  async () => {
    const name = uniqueName();
    const key = `HKLM\\${APP_PATHS}\\${name}.exe`;
    await reg("add", key, "/ve", "/d", cmd, "/reg:32");
    await using _ = {
      [Symbol.asyncDispose]: () => reg("delete", key, "/f", "/reg:32"),
    };
    assertEquals((await run(name)).path, cmd);
  },
);

Deno.test(
  "a shortcut's arguments come first, as they are written",
  skipUnless(cPrograms),
  async () => {
    using folder = tempFolder("winrig é & ");
    const link = shortcut(folder, "My 世界", {
      TargetPath: probe,
      Arguments: '--args "a b" %OS%',
    });
    const { path, output } = await run(link, { args: ['c "d"'] });
    assertEquals([path, JSON.parse(output)], [probe, [
      "a b",
      "Windows_NT",
      'c "d"',
    ]]);

    const open = shortcut(folder, "open", {
      TargetPath: probe,
      Arguments: '--args "C:\\a\\"',
    });
    assertEquals(JSON.parse((await run(open)).output), ['C:\\a"']);
    await assertRejects(
      () => launch(open, { args: ["b"] }),
      TypeError,
      "leave a quote open",
    );
  },
);

Deno.test("a shortcut starts in its own folder, unless cwd is given", async () => {
  using folder = tempFolder();
  const properties = { TargetPath: cmd, Arguments: "/c cd" };
  const link = shortcut(folder, "a", {
    ...properties,
    WorkingDirectory: "%SystemRoot%",
  });
  assertEquals((await run(link)).output, Deno.env.get("SystemRoot"));
  assertEquals(
    (await run("./a.LNK", { cwd: folder.path })).output,
    folder.path,
  );
  assertEquals(
    (await run(shortcut(folder, "b", properties))).output,
    Deno.cwd(),
  );
  await assertRejects(
    () =>
      launch(
        shortcut(folder, "c", { ...properties, WorkingDirectory: "C:\\Gone" }),
      ),
    NotFound,
    `the shortcut's working directory "C:\\Gone" does not exist`,
  );
});

Deno.test("a shortcut to a batch file cannot add a command", async () => {
  using folder = tempFolder();
  const TargetPath = `${folder.path}\\show.bat`;
  Deno.writeTextFileSync(TargetPath, "@echo [%1] [%2]");
  const plain = shortcut(folder, "a", { TargetPath, Arguments: '"a b"' });
  assertEquals((await run(plain, { args: ["c"] })).output, '["a b"] [c]');
  const two = shortcut(folder, "b", { TargetPath, Arguments: "a & hostname" });
  await assertRejects(() => launch(two), TypeError, "as a command");
});

Deno.test("run access is needed for a shortcut's target, and not for the shortcut", async () => {
  using folder = tempFolder();
  const link = shortcut(folder, "a", { TargetPath: cmd });
  assertEquals(await attempt(["--allow-run=cmd.exe"], link), [cmd]);
  const [refused] = await attempt([`--allow-run=${link}`], link);
  assertMatch(refused, /^NotCapable: .*run access to ".*cmd\.exe"/);
});

Deno.test("a shortcut that leads to no program says where it leads", async () => {
  using folder = tempFolder();
  const TargetPath = `${folder.path}\\notes.txt`;
  Deno.writeTextFileSync(TargetPath, "just text");
  const link = shortcut(folder, "a", { TargetPath });
  await assertRejects(
    () => launch(link),
    Error,
    `a shortcut to "${TargetPath}": it is not a Windows program`,
  );
  Deno.removeSync(TargetPath);
  await assertRejects(
    () => launch(link),
    NotFound,
    `it is a shortcut to "${TargetPath}", and there is no`,
  );
  Deno.writeTextFileSync(link, "just text");
  await assertRejects(
    () => launch(link),
    Error,
    "it cannot be read as a shortcut",
  );
});

Deno.test(
  "a Windows Installer shortcut starts its component",
  skipUnless(inWine),
  async () => {
    using folder = tempFolder();
    // Both ids are all zeros but for a first field of 1 or 2, in the installer's base 85.
    const descriptor = `$${"!".repeat(19)}Main>%${"!".repeat(19)}`;
    const link = shortcut(folder, "a", {
      TargetPath: `::{9db1186e-40df-11d1-aa8c-00c04fb67863}:${descriptor}::`,
    });
    await assertRejects(
      () => launch(link),
      NotFound,
      "{00000001-0000-0000-0000-000000000000} that is not installed",
    );
    const [product, component] = ["1", "2"].map((id) => id.padEnd(32, "0"));
    const data =
      "HKLM\\Software\\Microsoft\\Windows\\CurrentVersion\\Installer\\UserData\\S-1-5-18";
    await using cleanup = new AsyncDisposableStack();
    for (
      const [key, ...value] of [
        [`${data}\\Components\\${component}`, "/v", product, "/d", cmd],
        [
          `${data}\\Products\\${product}\\InstallProperties`,
          "/v",
          "WindowsInstaller",
          "/t",
          "REG_DWORD",
          "/d",
          "1",
        ],
      ]
    ) {
      await reg("add", key, ...value);
      cleanup.defer(() => reg("delete", key, "/f"));
    }
    assertEquals((await run(link)).path, cmd);
  },
);
