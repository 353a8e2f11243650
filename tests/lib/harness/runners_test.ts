import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { runSuite } from "../../support/suite.ts";

const COUNTER = `let count = 0; const id = fixture({ name: "id", ` +
  `setup(_, { defer }) { const id = ++count; defer(() => say("-" + id)); return id; } });`;

Deno.test("a failure points at the user's file and line", async () => {
  using run = await runSuite(`
    test("plain", {}, () => {
      throw new Error("here");
    });
    test.with({})("in a suite", {}, () => Promise.reject(new Error("there")));`);
  assertMatch(run.output, /plain => .*script\.ts:2:5/);
  assertMatch(run.output, /in a suite => .*script\.ts:5:/);
  assertMatch(run.output, /at .*script\.ts:3:13/);
});

Deno.test("Deno's options are passed on, and each retry gets fresh fixtures", async () => {
  using run = await runSuite(`${COUNTER}
    test({ name: "flaky", retry: 2 }, { id }, ({ id }) => { say(id); if (id < 3) throw new Error("again"); });
    test({ name: "scoped", permissions: { env: false } }, {}, () => say(Deno.permissions.querySync({ name: "env" }).state));
    test({ name: "off", ignore: true }, { id }, () => {});
    test.ignore("off too", { id }, () => {});
    test("steps", {}, (_, t) => t.step("inner", () => say(t.name)));`);
  assertEquals(run.said.join(" "), "1 -1 2 -2 3 -3 prompt steps");
  assertMatch(run.output, /3 passed .*0 failed.* 2 ignored/);
});

Deno.test("test.only leaves the others out", async () => {
  using run = await runSuite(`
    test("a", {}, () => say("a"));
    test.only("b", {}, () => say("b"));
    test({ name: "c", only: true }, {}, () => say("c"));`);
  assertEquals(run.said, ["b", "c"]);
});

Deno.test("node:test gets fixtures, file scope, and teardown after its own timeout", async () => {
  using run = await runSuite(`${COUNTER}
    import { describe, it } from "node:test";
    const shared = fixture({ name: "shared", scope: "file", setup: (_, { defer }) => (say("+shared"), defer(() => say("-shared"))) });
    describe("suite", () => {
      it("one", withFixtures({ shared, id }, ({ id }, t) => say(t.name + id)));
      it("slow", { timeout: 200 }, withFixtures({ id }, () => new Promise((done) => setTimeout(done, 5000))));
      it("three", withFixtures({ shared, id }, ({ id }) => say(id)));
    });`);
  assertEquals(run.said.join(" "), "+shared one1 -1 -2 3 -3 -shared");
  assertStringIncludes(run.output, "slow ... FAILED");
});

Deno.test("the harness itself satisfies Deno's sanitizers", async () => {
  using run = await runSuite(`
    const slow = fixture({ name: "slow", async setup(_, { defer }) {
      defer(() => new Promise((done) => setTimeout(done, 5)));
      await new Promise((done) => setTimeout(done, 5));
    } });
    test({ name: "clean", timeout: 60000, sanitizeOps: true, sanitizeResources: true }, { slow }, async () => {});`);
  assertEquals(run.code, 0, run.output);
});
