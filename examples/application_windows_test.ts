// Launching programs: one that hands off to a child, and one that only prints.
import { assertEquals, assertNotEquals } from "@std/assert";
import {
  application,
  desktop,
  launch,
  processName,
  test,
  type WaitOptions,
} from "@winrig/winrig";

const slowMachine: WaitOptions = { timeout: 60_000 };

// cmd.exe starts Notepad and exits, as many launchers and updaters do.
const launcher = application("cmd.exe", {
  args: ["/c", "start", "notepad.exe"],
});

test("the window is found though the launcher has exited", {
  desktop,
  launcher,
}, async ({ launcher }) => {
  await launcher.wait(slowMachine);
  const editor = await launcher.window({ className: "Notepad" }, slowMachine);

  assertNotEquals(editor.pid, launcher.pid);
  assertEquals(processName(editor.pid)?.toLowerCase(), "notepad.exe");
});

Deno.test("a program's output and exit code are kept", async () => {
  await using app = await launch(Deno.execPath(), {
    args: ["eval", "console.log(Deno.env.get('GREETING')); Deno.exit(3)"],
    env: { GREETING: "50% & rising" },
  });
  const { code, stdout } = await app.wait(slowMachine);

  assertEquals([code, stdout], [3, "50% & rising\n"]);
});
