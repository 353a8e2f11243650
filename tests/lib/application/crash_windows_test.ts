import { assert, assertMatch, assertStringIncludes } from "@std/assert";
import { fixture, test } from "../../../harness.ts";
import { assembly, DOTNET_HOST, dotnetPrograms } from "../../support/dotnet.ts";
import { program } from "../../support/programs.ts";
import { cPrograms } from "../../support/requirements.ts";
import { runForVerdicts } from "../../support/verdicts.ts";

const native = fixture({
  name: "a suite of programs that crash",
  scope: "file",
  requires: [() => cPrograms(64), () => cPrograms(32)],
  timeout: Infinity,
  setup: async (_, { use }) =>
    use(
      await runForVerdicts(`
      const [EXE, EXE32] = ${
        JSON.stringify([64, 32].map((bits) => program("crasher", bits)))
      };
      const start = (mode, options) => launch(EXE, { args: [mode], ...options });
      const gone = (app) => waitFor(() => app.processes().length === 0);
      const patient = { closeTimeout: 120_000 };
      const shown = (mode, scope) => application(EXE, { args: [mode], scope, ...patient });
      const save = (app) => within(app).getByRole("button").click();

      test("last action", { desktop, app: shown("window") }, ({ app }) => save(app));
      test("closing", { desktop }, async () => {
        await using app = await start("on-close", patient);
        await app.window();
      });
      test("fixture closing", { desktop, app: shown("on-close") }, ({ app }) => app.window());
      test("closed by the test", { desktop, app: shown("on-close") }, async ({ app }) => {
        await (await app.window()).close();
      });
      test("helper", { tempDir }, async ({ tempDir }) => {
        await using app = await launch(EXE32, { args: ["helper", tempDir + "/done"] });
        // The thread is busy for all of the helper's life.
        while (!process.getBuiltinModule("node:fs").existsSync(tempDir + "/done"));
      });
      test("helper of run", {}, () => run(EXE, { args: ["helper"] }));
      test("read too early", { desktop, app: shown("on-close") }, async ({ app }) => {
        await app.window();
        say(app.exitCode);
      });
      test("locator", { desktop }, async () => {
        await using app = await start("now");
        await save(app).catch(() => {});
      });
      Deno.test("plain", async () => {
        await using app = await start("now");
        await gone(app);
      });
      const shared = shown("window", "file");
      test("shared is well", { desktop, shared }, ({ shared }) => shared.window());
      test("shared crashes", { desktop, shared }, async ({ shared }) => {
        await save(shared);
        await gone(shared);
      });
      test("shared is not blamed twice", { shared }, () => {});

      test("seen", { desktop }, async () => {
        await using waited = await start("now");
        await waited.wait();
        await using killed = await start("now");
        await gone(killed);
        await killed.kill();
        await using ignored = await start("now", { ignoreCrashes: true });
        await gone(ignored);
        const read = await start("on-close", patient);
        await read.window();
        await read[Symbol.asyncDispose]();
        say(read.exitCode);
        say((await run("cmd", { args: ["/c", EXE, "now"] })).code);
        say((await run("cmd", { args: ["/c", "exit", "-1"] })).code);
      });`),
    ),
});

const FAULT = "crashed with STATUS_ACCESS_VIOLATION (0xC0000005)";

test("a crash that the test did not see fails it", { native }, ({ native }) => {
  for (
    const name of [
      "last action",
      "closing",
      "fixture closing",
      "closed by the test",
      "read too early",
      "locator",
      "shared crashes",
    ]
  ) {
    assertStringIncludes(
      native.errorOf(name),
      `${FAULT}\n  stderr:\n    about to fault`,
    );
    assertStringIncludes(
      native.textOf(name, "processes.txt"),
      "ACCESS_VIOLATION",
    );
  }
  assertStringIncludes(native.errorOf("plain"), FAULT);
  assert(native.has("shared crashes", "desktop.png"));
  assert(native.passed("shared is well"));
  assert(native.passed("shared is not blamed twice"));
});

test("so does that of a short-lived child", { native }, ({ native }) => {
  for (const name of ["helper", "helper of run"]) {
    assertMatch(
      native.errorOf(name),
      /"crasher.exe" \(pid \d+\), a process of .* crashed with STATUS_ACCESS_V/,
    );
  }
});

test(
  "one that it saw, or killed, or ignores, does not",
  { native },
  ({ native }) => {
    assert(native.passed("seen"), native.output);
    assertStringIncludes(
      native.said.join(),
      "3221225477,3221225477,4294967295",
    );
  },
);

test(
  {
    name: "an unhandled .NET exception fails the test, with its stack trace",
    requires: dotnetPrograms,
  },
  {},
  async () => {
    using run = await runForVerdicts(`
    const app = application(${JSON.stringify(DOTNET_HOST)}, {
      args: [${JSON.stringify(assembly("Throws"))}],
    });
    const click = (app, name) => within(app).getByRole("button", { name }).click();
    test("dialog", { desktop, app }, ({ app }) => click(app, "Save"));
    test("thread", { desktop, app }, async ({ app }) => {
      await click(app, "Save");
      await click(app, "Continue");
      await click(app, "Sync");
      await waitFor(() => app.processes().length === 0);
    });`);
    const trace =
      /InvalidOperationException: No order is open\s+at Throws.Save/;
    for (const name of ["dialog", "thread"]) {
      assertMatch(run.errorOf(name), trace);
      assertMatch(run.textOf(name, "processes.txt"), trace);
    }
    assertMatch(
      run.errorOf("dialog"),
      /showed the dialog of an unhandled .NET/,
    );
    assert(run.has("dialog", "desktop.png"));
    assertMatch(
      run.errorOf("thread"),
      /^error: Error: .* crashed with an unhandled .NET exception \(0xE0434352\)/m,
    );
  },
);
