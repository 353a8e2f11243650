import { assertEquals, assertMatch, assertRejects } from "@std/assert";
import { sleep } from "../../../lib/base/clock.ts";
import { ancestors, launch, parentPid, processName } from "../../../process.ts";
import { runAs } from "../../../session.ts";
import { openProcess } from "../../../lib/process/win32/table.ts";
import {
  DUPLICATE_SAME_ACCESS,
  kernel32,
  KernelHandle,
  WAIT_OBJECT_0,
  WAIT_TIMEOUT,
} from "../../../lib/win32/kernel32.ts";
import { announcedPid, watch } from "../../support/process/actors.ts";
import { program } from "../../support/programs.ts";
import { cPrograms, skipUnless } from "../../support/requirements.ts";

const probe = program("process_probe");

async function run(command, options) {
  await using app = await launch(command, options);
  return await app.wait();
}

Deno.test(
  "a child started in the program's first moment is already in the job",
  skipUnless(cPrograms),
  async () => {
    const generations = 20;
    const app = await launch(probe, {
      args: [...Array(generations).fill("--parent"), "--stay"],
    });
    await announcedPid(app, "stay");
    const pids = app.processes().filter(({ name }) =>
      name === "process_probe.exe"
    ).map(({ pid }) => pid);
    using tree = watch(pids);
    assertEquals(pids.length, generations + 1);
    await app[Symbol.asyncDispose]();
    assertEquals(tree.running(), []);
  },
);

Deno.test(
  "a child cannot break away from the job",
  skipUnless(cPrograms),
  async () => {
    const ERROR_ACCESS_DENIED = 5;
    assertEquals(
      (await run(probe, { args: ["--escape", "--exit", "0"] })).code,
      ERROR_ACCESS_DENIED,
    );
  },
);

Deno.test(
  "the program inherits no handle but its standard three",
  skipUnless(cPrograms),
  async () => {
    using event = KernelHandle.own(kernel32.CreateEventW(null, 1, 0, null));
    const [self, copy] = [kernel32.GetCurrentProcess(), new BigUint64Array(1)];
    kernel32.DuplicateHandle(
      self,
      event.value,
      self,
      copy,
      0,
      1,
      DUPLICATE_SAME_ACCESS,
    );
    using inheritable = KernelHandle.own(copy[0]);
    const args = ["--signal", `${inheritable.value}`];

    await run(probe, { args });
    assertEquals(kernel32.WaitForSingleObject(event.value, 0), WAIT_TIMEOUT);
    // Deno.Command passes every inheritable handle on, which shows that the probe works.
    await new Deno.Command(probe, { args }).output();
    assertEquals(kernel32.WaitForSingleObject(event.value, 0), WAIT_OBJECT_0);
  },
);

Deno.test(
  "exit codes are unsigned, and STILL_ACTIVE is one like any other",
  skipUnless(cPrograms),
  async () => {
    assertEquals((await run(probe, { args: ["--exit", "259"] })).code, 259);
    await using crashed = await launch(probe, {
      args: ["--exit", "0xC0000005"],
    });
    await assertRejects(
      () => crashed.window(),
      Error,
      "exit code 3221225477 (0xC0000005)",
    );
  },
);

Deno.test(
  "a process that cannot be opened does not end the walk",
  skipUnless(cPrograms),
  async () => {
    await using app = await launch(probe, { args: ["--private", "--stay"] });
    const child = await announcedPid(app, "child");
    await announcedPid(app, "private");
    // SeDebugPrivilege, which hosted runners have, opens any process.
    runAs("restricted", () => {
      assertEquals(openProcess(app.pid), undefined);

      assertEquals([parentPid(child), parentPid(app.pid)], [app.pid, Deno.pid]);
      assertEquals(processName(app.pid), "process_probe.exe");
      assertEquals(ancestors(child).slice(0, 2).map(({ pid }) => pid), [
        app.pid,
        Deno.pid,
      ]);
    });
  },
);

Deno.test("a pid is not rounded to its neighbour", () => {
  assertEquals(processName(Deno.pid + 1), undefined);
});

Deno.test("variable names ignore letter case, and clearEnv leaves only env", async () => {
  const set = async (options) =>
    (await run("cmd", { args: ["/c", "set"], ...options })).stdout;
  const changed = await set({
    env: { tEmP: "C:\\changed", windir: undefined },
  });
  assertEquals(changed.match(/^(temp|windir)=.*/gim), ["tEmP=C:\\changed"]);
  const cleared = await set({ clearEnv: true, env: { ONLY: "this" } });
  assertMatch(cleared, /^ONLY=this$/m);
  assertEquals(cleared.match(/^USERPROFILE=/im), null);
});

Deno.test("a tree can be ended while it starts one program after another", async () => {
  const args = ["/c", "for /l %n in (1,1,100000) do hostname.exe"];
  for (let round = 0; round < 40; round++) {
    await using app = await launch("cmd.exe", { args });
    await app.waitForLine(/./);
    // Each round meets the next program at another point of its start.
    await sleep(round);
    await app.kill();
    assertEquals([app.exitCode, app.processes()], [1, []]);
  }
});
