import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import {
  claimSingleInstance,
  mutexExists,
  NamedMutex,
} from "../../../mutex.ts";
import { uniqueName } from "../../support/peer.ts";

const refusals = [
  ["", TypeError, "the name is empty"],
  ["Global\\", TypeError, "empty after its prefix"],
  ["Local\\", TypeError, "empty after its prefix"],
  ["x".repeat(260), RangeError, "too long, at 260 characters where 259 fit"],
  ["Global\\a\0b", TypeError, "NUL at index 8"],
  ["C:\\Program Files\\App.exe", TypeError, "not a path"],
  ["Global\\App\\Lock", TypeError, "not a path"],
  ["Session\\1\\App", TypeError, "not a path"],
  ["global\\App", TypeError, "case-sensitive"],
  [42, TypeError, "must be a string"],
  [undefined, TypeError, "must be a string"],
];

Deno.test({
  name: "a bad name or access is refused before any native call",
  permissions: "none",
  fn() {
    for (
      const call of [
        NamedMutex.create,
        NamedMutex.open,
        mutexExists,
        claimSingleInstance,
      ]
    ) {
      for (const [name, kind, words] of refusals) {
        assertThrows(() => call(name), kind, words);
      }
    }
    assertThrows(
      () => claimSingleInstance("x".repeat(255)),
      RangeError,
      "Global\\",
    );
    for (
      const [access, words] of [
        ["Everyone", 'not "everyone", "default" or { sddl }'],
        [null, "access is null"],
        [{}, "or { sddl }"],
        [{ sddl: " " }, "the SDDL is empty"],
        [{ sddl: "D:\0" }, "the SDDL has a NUL"],
      ]
    ) {
      assertThrows(
        () => NamedMutex.create("App", { access }),
        TypeError,
        words,
      );
    }
  },
});

Deno.test("a bare name is the local one, and letter case counts", () => {
  const name = uniqueName();
  using _mutex = NamedMutex.create(name);
  assert(mutexExists(`Local\\${name}`));
  assertFalse(mutexExists(`Global\\${name}`));
  assertFalse(mutexExists(name.toUpperCase()));
});

Deno.test("the longest name works", () => {
  for (const prefix of ["", "Global\\"]) {
    using mutex = NamedMutex.create(
      `${prefix}${uniqueName()}`.padEnd(259, "é"),
    );
    assert(mutexExists(mutex.name));
  }
});

Deno.test("names that differ in any character are different mutexes", () => {
  const prefix = uniqueName();
  const unit = fc.constantFrom(
    "/",
    "..",
    "%2F",
    " ",
    ":",
    "*",
    "é",
    "e\u0301",
    "\ud800",
    "\ud801",
    "😀",
    "\n",
  );
  const suffix = fc.string({ unit, maxLength: 3 });
  fc.assert(
    fc.property(suffix, suffix, (one, other) => {
      using _first = NamedMutex.create(prefix + one);
      using second = NamedMutex.create(prefix + other);
      assertEquals(second.created, one !== other);
    }),
    {
      seed: 4,
      numRuns: 200,
      examples: [["\ud800", "\ud801"], ["/", "%2F"], ["é", "e\u0301"]],
    },
  );
});
