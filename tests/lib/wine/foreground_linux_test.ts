import { assertEquals } from "@std/assert";
import { uniqueName } from "../../support/peer.ts";
import { findProcesses } from "../../support/processes.ts";
import { startWine, urlInWine } from "../../support/wine.ts";

// What to do before the window manager is stopped, and while it is.
const CHANGES = {
  shown: ["", "await two.open();"],
  restored: [
    "const other = await two.open(); await other.minimize();",
    "await other.activate();",
  ],
};

for (const [change, [prepare, act]] of Object.entries(CHANGES)) {
  Deno.test(`a late window manager leaves the foreground alone after another window is ${change}`, async () => {
    const script = `
      import { assertStaysForeground, setUp } from "${urlInWine("mod.ts")}";
      import { windowHost } from "${
      urlInWine("tests/support/windows/host.ts")
    }";
      const pause = () => new Promise((done) => setTimeout(done, 1000));
      const answers = Deno.stdin.readable.getReader();
      const ask = (request) => (console.log(request), answers.read());
      await using hosts = await setUp({ one: windowHost(), two: windowHost() });
      const { one, two } = hosts;
      const target = await one.open();
      ${prepare}
      await pause();
      await ask("SIGSTOP");
      ${act}
      await target.activate();
      await assertStaysForeground(target, () => ask("SIGCONT").then(pause));`;
    const mark = uniqueName();
    await using peer = startWine(["eval", "--no-config", script], {
      env: { MARK: mark },
    });
    for (const signal of ["SIGSTOP", "SIGCONT"]) {
      assertEquals(await peer.line(), signal);
      const manager = findProcesses(`MARK=${mark}`)
        .find(({ name }) => name === "openbox");
      Deno.kill(manager.pid, signal);
      await peer.send();
    }
    const { code, stderr } = await peer.finish();
    assertEquals(code, 0, stderr);
  });
}
