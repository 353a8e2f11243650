import { assert, assertEquals, assertThrows } from "@std/assert";
import { basename } from "node:path";
import {
  ancestors,
  descendants,
  findAncestor,
  listProcesses,
  parentPid,
  processName,
} from "../../../process.ts";
import { moduleUrl, runScript } from "../../support/peer.ts";
import { announcedPid, launchActor } from "../../support/process/actors.ts";

const name = basename(Deno.execPath());

Deno.test("three generations are seen from above and from below", async () => {
  await using app = await launchActor(["parent", "stay"]);
  const grandchild = await announcedPid(app, "stay");

  assertEquals(parentPid(grandchild), app.pid);
  assertEquals(parentPid(app.pid), Deno.pid);
  assertEquals(processName(grandchild), name);
  assertEquals(ancestors(grandchild).slice(0, 2), [{ pid: app.pid, name }, {
    pid: Deno.pid,
    name,
  }]);
  const family = [app.pid, grandchild];
  assertEquals(
    descendants().map(({ pid }) => pid).filter((pid) => family.includes(pid)),
    family,
  );
  assertEquals(listProcesses().find(({ pid }) => pid === grandchild), {
    pid: grandchild,
    parentPid: app.pid,
    name,
  });
  for (const spelling of ["deno", "DENO.EXE", "Deno.exe"]) {
    assertEquals(findAncestor(spelling, grandchild), { pid: app.pid, name });
  }
  assertEquals(findAncestor("den", grandchild), undefined);
});

Deno.test("a process that has exited is nobody's parent, and has no name", async () => {
  await using app = await launchActor(["handoff", "stay"]);
  const orphan = await announcedPid(app, "stay");
  await app.wait();

  assertEquals(processName(app.pid), undefined);
  assertEquals(parentPid(app.pid), undefined);
  assertEquals(descendants(app.pid), []);
  assert(!listProcesses().some(({ pid }) => pid === app.pid));
  if (Deno.build.os === "windows") assertEquals(parentPid(orphan), undefined);
  else assert(parentPid(orphan) !== app.pid);
});

Deno.test("a pid that no process has gives nothing", () => {
  for (const pid of [0, 0xfffffffc]) {
    assertEquals([
      parentPid(pid),
      processName(pid),
      ancestors(pid),
      descendants(pid),
    ], [undefined, undefined, [], []]);
  }
});

Deno.test("what is not a pid or a file name is refused", () => {
  for (const call of [parentPid, processName, ancestors, descendants]) {
    for (const pid of [-1, 1.5, NaN, 2 ** 32]) {
      assertThrows(() => call(pid), RangeError, "is not a process id");
    }
    for (const pid of ["12", null, 4n]) {
      assertThrows(() => call(pid), TypeError, "is not a process id");
    }
  }
  for (const name of ["", "C:\\a.exe", "/bin/sh", 4]) {
    assertThrows(() => findAncestor(name), TypeError, "file name");
  }
});

Deno.test("the tree needs --allow-ffi alone", async () => {
  const script = `
    import { ancestors, parentPid } from "${moduleUrl("process.ts")}";
    console.log(parentPid(), ancestors()[0].name);`;
  const allowed = await runScript(script, { flags: ["--allow-ffi"] });
  assertEquals(allowed.stdout.trim(), `${Deno.pid} ${name}`, allowed.stderr);
  assert(
    (await runScript(script, { flags: [] })).stderr.includes("--allow-ffi"),
  );
});
