import { assertEquals, assertMatch } from "@std/assert";
import { runSuite } from "../../support/suite.ts";

const PRELUDE =
  `const absent = crypto.randomUUID(), forever = { timeout: Infinity }, ` +
  `pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));`;
const FLAGS = ["-A", "--sanitize-ops", "--sanitize-resources"];

/** Runs a suite under Deno's sanitizers, and gives each test's verdict and error. */
async function verdictsOf(source) {
  using run = await runSuite(PRELUDE + source, { flags: FLAGS });
  const { output, said } = run;
  const verdicts = [...output.matchAll(/\.\.\. (ok|FAILED|cancelled)\b/g)]
    .map(([, verdict]) => verdict).join(" ");
  const errorOf = (name) =>
    output.match(
      new RegExp(`^${name} => .*\\s+error: ([^]*?)\\n\\r?\\n`, "m"),
    )[1];
  return { verdicts, errorOf, said, output };
}

Deno.test("an assertion with no await fails its own test, and no other", async () => {
  const { verdicts, errorOf, output } = await verdictsOf(`
    test("ours", {}, () => {
      assertMutexExists(absent, forever);
    });
    Deno.test("plain", () => {
      assertMutexExists(absent, forever).then(() => {});
    });
    Deno.test("wrapped", withFixtures({}, () => void assertMutexExists(absent, forever)));
    const eager = fixture({ name: "eager", setup: () => void assertMutexExists(absent, forever) });
    test("in a setup", { eager }, () => {});
    test("later", {}, () => pause(50));`);
  assertEquals(verdicts, "FAILED FAILED FAILED FAILED ok", output);
  const lines = { ours: 3, plain: 6, wrapped: 8, "in a setup": 9 };
  for (const [name, line] of Object.entries(lines)) {
    assertMatch(
      errorOf(name),
      new RegExp(
        `still pending when its test ended: assert that mutex .* exists, at .*script\\.ts:${line}\\. Is an \`await\` missing`,
      ),
    );
  }
});

Deno.test("one that fails before its test ends does so too", async () => {
  const { verdicts, errorOf, output } = await verdictsOf(`
    test("early", {}, async () => {
      assertMutexExists(absent, { timeout: 0 });
      await pause(50);
    });
    test("just in time", {}, async () => {
      assertMutexExists(absent, { timeout: 0 });
      for (let turn = 0; turn < 100; turn++) await turn;
    });
    test("on a busy machine", {}, async () => {
      assertMutexExists(absent, { timeout: 0 });
      for (let turn = 0; turn < 100; turn++) await turn;
      // Any timer that the test's end sets is due before Deno reports the rejection.
      (async () => {
        for (let turn = 0; turn < 100; turn++) await turn;
        for (const end = Date.now() + 50; Date.now() < end;);
      })();
    });
    Deno.test("plain", async () => {
      assertMutexExists(absent, { timeout: 0 });
      await pause(50);
    });
    test("caught", {}, () => assertMutexExists(absent, { timeout: 0 }).catch(() => {}));`);
  assertEquals(verdicts, "FAILED FAILED FAILED FAILED ok", output);
  for (const name of ["early", "just in time", "on a busy machine", "plain"]) {
    assertMatch(
      errorOf(name),
      /Expected mutex .*\s+during: +a call with no `await`, at .*script\.ts:\d+/,
    );
  }
});

Deno.test("a pending wait is cancelled quietly, and takes no lock later", async () => {
  const { verdicts, said, output } = await verdictsOf(`
    const mutex = NamedMutex.create(absent), guard = await mutex.acquire();
    const waiter = fixture({ name: "waiter", setup: (_, { use }) => void use(NamedMutex.open(absent)).acquire() });
    test("ours", {}, () => {
      mutex.acquire().then(() => say("locked")).finally(() => say("unwound"));
    });
    Deno.test("plain", () => void mutex.acquire({ signal: new AbortController().signal }));
    test("in a setup", { waiter }, () => {});
    test("next", {}, async () => {
      guard[Symbol.dispose]();
      using _ = await mutex.acquire({ timeout: 0 });
    });`);
  assertEquals([verdicts, said], ["ok ok ok ok", ["unwound"]], output);
});

Deno.test("node:test gets the same verdicts", async () => {
  const { verdicts, errorOf, output } = await verdictsOf(`
    import { it } from "node:test";
    const mutex = NamedMutex.create(absent + "2"), guard = await mutex.acquire();
    it("wait", withFixtures({}, () => void mutex.acquire()));
    it("assertion", withFixtures({}, () => void assertMutexExists(absent)));`);
  assertEquals(verdicts, "ok FAILED", output);
  assertMatch(errorOf("assertion"), /missing\?\s+report: +\S+\s+at /);
});

Deno.test("a fixture's waits last as long as it does", async () => {
  const { verdicts, output } = await verdictsOf(`
    const mutex = NamedMutex.create(absent);
    let guard = await mutex.acquire();
    const untilTeardown = fixture({ name: "test", setup(_, { defer }) {
      const turn = mutex.acquire();
      defer(async () => { guard[Symbol.dispose](); (await turn)[Symbol.dispose](); });
    } });
    const shared = fixture({ name: "file", scope: "file", setup: () => ({ seen: assertMutexExists(absent + "2") }) });
    const lax = { sanitizeOps: false, sanitizeResources: false };
    test({ name: "first", ...lax }, { untilTeardown, shared }, () => {});
    test({ name: "second", ...lax }, { shared }, async ({ shared }) => {
      using _ = NamedMutex.create(absent + "2");
      await shared.seen;
    });`);
  assertEquals(verdicts, "ok ok", output);
});

Deno.test("a test that has failed is not blamed for a missing await, and unwinds", async () => {
  const { verdicts, said, output } = await verdictsOf(`
    test("one of two", {}, () =>
      Promise.all([assertMutexExists(absent, { timeout: 0 }), assertMutexExists(absent, forever)]));
    test({ name: "slow", timeout: 50 }, {}, async () => {
      try { await assertMutexExists(absent, forever); } finally { say("unwound"); }
    });
    test("own signal", {}, () =>
      assertMutexExists(absent, { signal: AbortSignal.abort("mine") }).catch(say));`);
  assertEquals([verdicts, said], ["FAILED FAILED ok", ["unwound", "mine"]]);
  assertEquals(output.match(/.*`await`.*/), null);
});

Deno.test("other unhandled rejections are still Deno's to report", async () => {
  const { output } = await verdictsOf(`
    test("arms the listener", {}, () => assertMutexExists(absent, { timeout: 0 }).catch(() => {}));
    test("rejects", {}, async () => { Promise.reject(new Error("mine")); await pause(50); });`);
  assertMatch(output, /uncaught error[^]*Error: mine/);
});
