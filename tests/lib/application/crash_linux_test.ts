import { assert, assertMatch, assertStringIncludes } from "@std/assert";
import { moduleUrl, runScript } from "../../support/peer.ts";
import { runForVerdicts } from "../../support/verdicts.ts";

const [major, minor] = Deno.osRelease().split(".").map(Number);
const keepsExitStatus = major > 6 || major === 6 && minor >= 15;

Deno.test("a fatal signal that the test did not see fails it", async () => {
  using run = await runForVerdicts(`
    const start = (script) => launch("sh", { args: ["-c", "ulimit -c 0; " + script], stdin: "piped", closeTimeout: 120_000 });
    const gone = (app) => waitFor(() => app.processes().length === 0);
    // The child runs until the test, and so the watch for crashes, has had time to see it.
    async function crashChild(script) {
      await using app = await start(script);
      const pid = Number(await app.waitForLine(/^\\d+$/));
      await new Promise((resolve) => setTimeout(resolve, 50));
      Deno.kill(pid, "SIGABRT");
      await waitFor(() => !processName(pid));
    }
    test("root", {}, async () => {
      await using app = await start("kill -SEGV $$");
      await gone(app);
    });
    test("input", {}, async () => {
      await using app = await start("cat; sleep 0.2; kill -FPE $$");
      await app.closeInput();
    });
    test("zombie", {}, () => crashChild("sleep 999 & echo $!; exec cat"));
    test("reaped", {}, () => crashChild("sleep 999 & echo $!; wait; cat"));
    test("orphan", {}, () => crashChild("sleep 999 & echo $!"));
    test("no crash", {}, async () => {
      for (const script of ["exit 139", "kill -TERM $$", "yes | head -1"]) {
        await using app = await start(script);
        await gone(app);
      }
      await using waited = await start("kill -SEGV $$");
      await waited.wait();
    });`);
  assertMatch(run.errorOf("root"), /"sh" \(pid \d+\) crashed with SIGSEGV/);
  assertMatch(run.errorOf("input"), /crashed with SIGFPE/);
  for (
    const name of ["zombie", ...keepsExitStatus ? ["reaped", "orphan"] : []]
  ) {
    assertMatch(
      run.errorOf(name),
      /"sleep" .* of "sh" .* crashed with SIGABRT/,
    );
  }
  assert(run.passed("no crash"), run.output);
});

Deno.test("outside a test, disposal throws", async () => {
  const { stderr } = await runScript(`
    import { launch } from "${moduleUrl("process.ts")}";
    await using app = await launch("sh", { args: ["-c", "ulimit -c 0; kill -BUS $$"] });
    while (app.processes().length > 0);`);
  assertStringIncludes(stderr, "crashed with SIGBUS");
});
