import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { planLaunch } from "../../../lib/application/plan.ts";
import { poll } from "../../../lib/base/wait.ts";
import { win32Launcher } from "../../../lib/process/win32/launcher.ts";
import { spawn, spawnThenAssign } from "../../../lib/process/win32/spawn.ts";
import { nullDevice, outputPipe } from "../../../lib/process/win32/stdio.ts";
import { hasExited } from "../../../lib/process/win32/table.ts";
import {
  kernel32,
  KernelHandle,
  SEM_FAILCRITICALERRORS,
  SYNCHRONIZE,
} from "../../../lib/win32/kernel32.ts";
import { launch, listProcesses, Win32Error } from "../../../process.ts";
import { tempFolder } from "../../support/paths.ts";
import { moduleUrl, runScript, uniqueName } from "../../support/peer.ts";
import { program } from "../../support/programs.ts";
import { cPrograms, skipUnless } from "../../support/requirements.ts";

const probe = program("process_probe");

const until = (holds) =>
  poll(() => holds() || undefined, {}, () => new Error(`Never true: ${holds}`));

function prepare(stack, path) {
  const { read, end } = outputPipe(stack, stack);
  return {
    plan: planLaunch(win32Launcher, path, { args: ["--stay"] }),
    job: stack.use(KernelHandle.own(kernel32.CreateJobObjectW(null, null))),
    streams: [
      stack.use(nullDevice()).value,
      end,
      stack.use(nullDevice()).value,
    ],
    hasWritten: () => read(new Uint8Array(100)) > 0,
  };
}

Deno.test(
  "a process that is assigned to its job afterwards runs, and ends with it",
  skipUnless(cPrograms),
  async () => {
    using stack = new DisposableStack();
    const { plan, job, streams, hasWritten } = prepare(stack, probe);
    using process = spawnThenAssign(plan, job, streams).process;
    await until(hasWritten);
    assertEquals(hasExited(process), false);
    kernel32.TerminateJobObject(job.value, 1);
    await until(() => hasExited(process));
  },
);

Deno.test(
  "a denied job is tried again by assigning, and a second denial leaves no process",
  skipUnless(cPrograms),
  async () => {
    using folder = tempFolder();
    using stack = new DisposableStack();
    const name = `${uniqueName()}.exe`;
    Deno.copyFileSync(probe, `${folder.path}/${name}`);
    const { plan, job, streams, hasWritten } = prepare(
      stack,
      `${folder.path}/${name}`,
    );
    const [self, copy] = [kernel32.GetCurrentProcess(), new BigUint64Array(1)];
    kernel32.DuplicateHandle(self, job.value, self, copy, SYNCHRONIZE, 0, 0);
    using withoutAccess = KernelHandle.own(copy[0]);

    const error = assertThrows(
      () => spawn(plan, withoutAccess, streams),
      Win32Error,
    );
    assertEquals([error.call, error.codeName], [
      "AssignProcessToJobObject",
      "ERROR_ACCESS_DENIED",
    ]);
    await until(() =>
      !listProcesses().some((process) => process.name === name)
    );
    assertEquals(hasWritten(), false);
  },
);

Deno.test(
  "a missing DLL ends the program, with the reason",
  skipUnless(cPrograms),
  async () => {
    using folder = tempFolder();
    const image = Buffer.from(Deno.readFileSync(probe));
    image.write("NOSUCH32.dll", image.indexOf("ADVAPI32.dll"));
    Deno.writeFileSync(`${folder.path}/broken.exe`, image);
    await using app = await launch(`${folder.path}/broken.exe`, {
      args: ["--stay"],
    });
    await assertRejects(
      () => app.window(),
      Error,
      "(0xC0000135) because a DLL that it needs is missing",
    );
  },
);

Deno.test("launching turns the system's error dialogs off, and keeps the other modes", async () => {
  const SEM_NOGPFAULTERRORBOX = 0x2;
  const { stdout } = await runScript(`
    import { kernel32 } from "${moduleUrl("lib/win32/kernel32.ts")}";
    import { launch } from "${moduleUrl("process.ts")}";
    kernel32.SetErrorMode(${SEM_NOGPFAULTERRORBOX});
    await using _ = await launch("cmd");
    console.log(kernel32.GetErrorMode() & 0xff);`);
  assertEquals(Number(stdout), SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);
});
