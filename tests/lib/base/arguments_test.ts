import { assertEquals, assertThrows } from "@std/assert";
import { checkOptions, isRecord } from "../../../lib/base/arguments.ts";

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
