import { assertEquals, assertFalse, assertThrows } from "@std/assert";
import { existsSync } from "node:fs";
import { UnsupportedPlatformError } from "../../../lib/base/errors.ts";
import { pathOf } from "../../../lib/mutex/linux/lifetime.ts";
import { mutexExists, NamedMutex } from "../../../mutex.ts";
import { parseName } from "../../../lib/mutex/name.ts";
import { tempFolder } from "../../support/paths.ts";
import {
  moduleUrl,
  runScript,
  startScript,
  uniqueName,
} from "../../support/peer.ts";

const fileOf = (name) => pathOf(parseName(name, "find"));

Deno.test("SDDL and ACLs are refused, not ignored", () => {
  const name = uniqueName();
  assertThrows(
    () => NamedMutex.create(name, { access: { sddl: "D:(A;;GA;;;WD)" } }),
    UnsupportedPlatformError,
    "with SDDL: Linux has no security descriptors",
  );
  assertFalse(mutexExists(name));
  using mutex = NamedMutex.create(name);
  assertThrows(() => mutex.readAcl(), UnsupportedPlatformError);
});

Deno.test("only a global mutex for everyone is open to others, and no file stays", () => {
  for (
    const [prefix, access, mode] of [["Global\\", "everyone", 0o666], [
      "Global\\",
      "default",
      0o600,
    ], ["", "everyone", 0o600]]
  ) {
    const name = prefix + uniqueName();
    {
      using _mutex = NamedMutex.create(name, { access });
      assertEquals(Deno.statSync(fileOf(name)).mode & 0o777, mode);
    }
    assertFalse(existsSync(fileOf(name)));
  }
});

Deno.test("a folder or a link in the file's place is refused, and left alone", () => {
  const name = uniqueName();
  using cleanup = new DisposableStack();
  const target = Deno.makeTempFileSync({ dir: "/dev/shm" });
  cleanup.defer(() => Deno.removeSync(target));
  Deno.writeTextFileSync(target, "precious");
  for (
    const make of [
      Deno.mkdirSync,
      (path) => Deno.symlinkSync(target, path),
      (path) => Deno.linkSync(target, path),
    ]
  ) {
    make(fileOf(name));
    using _made = { [Symbol.dispose]: () => Deno.removeSync(fileOf(name)) };
    assertThrows(
      () => NamedMutex.create(name),
      Error,
      "the name belongs to another kind of object",
    );
    assertFalse(mutexExists(name));
  }
  assertEquals(Deno.readTextFileSync(target), "precious");
});

Deno.test("processes that keep opening and closing a mutex never hold two different files", async () => {
  using folder = tempFolder();
  const source = `import { NamedMutex } from "${moduleUrl("mutex.ts")}";
    console.log("ready");
    await Deno.stdin.read(new Uint8Array(1));
    for (let turn = 0; turn < 500; turn++) {
      using mutex = NamedMutex.create("${uniqueName()}");
      using _guard = await mutex.acquire();
      Deno.mkdirSync("${folder.path}/inside");
      Deno.removeSync("${folder.path}/inside");
    }`;
  await using stack = new AsyncDisposableStack();
  const peers = [1, 2, 3].map(() => stack.use(startScript(source)));
  await Promise.all(peers.map((peer) => peer.line()));
  for (
    const { code, stderr } of await Promise.all(
      peers.map((peer) => peer.finish()),
    )
  ) assertEquals(code, 0, stderr);
});

Deno.test("another user joins a global mutex for everyone, and no other", {
  ignore: Deno.uid() !== 0,
}, async () => {
  using open = NamedMutex.create(`Global\\${uniqueName()}`);
  using closed = NamedMutex.create(`Global\\${uniqueName()}`, {
    access: "default",
  });
  using local = NamedMutex.create(uniqueName());
  const crashed = `Global\\${uniqueName()}`;
  Deno.writeTextFileSync(fileOf(crashed), "x");
  using _stale = { [Symbol.dispose]: () => Deno.removeSync(fileOf(crashed)) };
  Deno.chmodSync(fileOf(crashed), 0o666);
  const { stdout, stderr } = await runScript(
    `import { claimSingleInstance, mutexExists, NamedMutex } from "${
      moduleUrl("mutex.ts")
    }";
    const [open, closed, local, crashed] = Deno.args;
    Deno.dlopen("libc.so.6", { setuid: { parameters: ["u32"], result: "i32" } }).symbols.setuid(65534);
    const attempt = (call) => { try { return call(); } catch (error) { return error.name; } };
    const adopted = NamedMutex.create(crashed);
    console.log(JSON.stringify([
      attempt(() => NamedMutex.open(open).created),
      attempt(() => NamedMutex.open(closed).created),
      claimSingleInstance(closed).isFirst,
      mutexExists(local),
      adopted.created,
      (await adopted.acquire()).abandoned,
    ]));`,
    { args: [open.name, closed.name, local.name, crashed] },
  );
  assertEquals(
    stdout.trim(),
    '[false,"PermissionDenied",false,false,true,false]',
    stderr,
  );
});
