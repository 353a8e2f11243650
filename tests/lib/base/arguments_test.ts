import { assertEquals, assertThrows } from "@std/assert";
import {
  checkOptions,
  checkOptionsLeniently,
  isRecord,
} from "../../../lib/base/arguments.ts";
import { nearMiss } from "../../../lib/base/option_names.ts";
import { runSuite } from "../../support/suite.ts";

Deno.test("options are an object of names, of whatever prototype", () => {
  const records = [{}, Object.create(null), new (class {})(), {
    a: 1,
    [Symbol.toStringTag]: "Module",
  }];
  const others = [
    null,
    1,
    "a",
    [],
    new Map(),
    /a/,
    Promise.resolve(),
    () => {},
  ];
  assertEquals(records.filter((value) => !isRecord(value)), []);
  assertEquals(others.filter(isRecord), []);
});

Deno.test("an unknown option is an error, in the default words or the caller's", () => {
  const options = { a: 1, c: 2 };
  checkOptions(options, ["a", "b", "c"], "options");
  assertThrows(
    () => checkOptions(options, ["a", "b"], "options"),
    TypeError,
    "as options: it must be an object with any of a, b",
  );
  assertThrows(
    () => checkOptions(options, ["a"], (key) => `no ${key}`),
    TypeError,
    "no c",
  );
});

Deno.test("a near miss is a slip of a letter or two, fewer in a short name", () => {
  const known = ["timeout", "signal", "access", "pid", "x"];
  const meant = (keys) => keys.split(" ").map((key) => nearMiss(key, known));
  assertEquals(
    new Set(meant("timout timeOut TIMEOUT timeotu timeoutMs tmieout timeouts")),
    new Set(["timeout"]),
  );
  assertEquals(meant("singal acess pdi X"), ["signal", "access", "pid", "x"]);
  assertEquals(
    new Set(meant("time timer sign success z retries teardown")),
    new Set([undefined]),
  );
});

Deno.test("both checks suggest the name, and show no other option's value", () => {
  for (const check of [checkOptions, checkOptionsLeniently]) {
    const { message } = assertThrows(
      () => check({ env: "secret", acess: 1 }, ["env", "access"], "options"),
      TypeError,
    );
    assertEquals(
      message,
      'Cannot use { acess: 1 } as options: it must be an object with any of env, access. Did you mean "access"?',
    );
    for (const value of [100, "default", null, AbortSignal.abort()]) {
      assertThrows(() => check(value, ["signal"], "options"), TypeError);
    }
  }
});

Deno.test("the lenient check passes what callers share, and warns once of the rest", async () => {
  using run = await runSuite(`
    const name = crypto.randomUUID();
    const shared = { timeout: 0, access: "default", args: [], retries: 3 };
    test("shares", {}, async () => {
      await assertNoMutex(name, shared);
      await assertNoMutex(name, shared);
      await assertNoMutex(name, new AbortController());
      fixture({ name: "f", setup() {}, teardown() {} });
    });`);
  assertEquals(run.code, 0, run.output);
  assertEquals(run.output.match(/winrig: .*\w/g), [
    `winrig: ignoring "retries" in a wait's options: it is not one of timeout, signal`,
    `winrig: ignoring "teardown" in a fixture's options: it is not one of name, needs, scope, requires, timeout, setup`,
  ]);
});
