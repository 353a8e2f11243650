import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { defineCallback, defineLibrary } from "../../../lib/ffi/mod.ts";

const libc = defineLibrary(
  Deno.build.os === "windows" ? "msvcrt.dll" : "libc.so.6",
  {
    qsort: {
      parameters: ["buffer", "usize", "usize", "function"],
      result: "void",
    },
  },
);
const COMPARE = defineCallback("COMPARE", {
  parameters: ["pointer", "pointer"],
  result: "i32",
  onError: 0,
});
const read = (pointer) => new Deno.UnsafePointerView(pointer).getInt32();

function sort(numbers, compare) {
  const list = Int32Array.from(numbers);
  using callback = COMPARE.create(compare);
  libc.qsort(list, BigInt(list.length), 4n, callback.pointer);
  return [...list];
}

Deno.test({
  name: "native code calls back, and no resource is left",
  sanitizeResources: true,
  fn() {
    assertEquals(sort([3, 1, 2], (a, b) => read(a) - read(b)), [1, 2, 3]);
  },
});

Deno.test("an exception waits until the native call has returned", () => {
  const thrown = new Error("inside");
  let calls = 0;
  const caught = assertThrows(() =>
    sort([4, 3, 2, 1], () => {
      if (calls++ === 0) throw thrown;
      return 0;
    })
  );
  assertStrictEquals(caught, thrown);
  assertEquals(calls > 1, true, "qsort went on after the throw");
});

Deno.test("no exception hides another", () => {
  const refuse = () => {
    throw new Error("again");
  };
  assertThrows(() => sort([3, 2, 1], refuse), AggregateError, "during qsort");
});

Deno.test("an exception reaches the innermost native call", () => {
  const sorted = sort([2, 1], (a, b) => {
    assertThrows(() => sort([2, 1], () => "x"), TypeError, "must return i32");
    return read(a) - read(b);
  });
  assertEquals(sorted, [1, 2]);
});

Deno.test("a callback is synchronous, has a result for errors, and ends with disposal", () => {
  assertThrows(
    () => sort([2, 1], () => Promise.resolve(0)),
    TypeError,
    "synchronously",
  );
  assertThrows(
    () => defineCallback("BAD", { parameters: [], result: "i32" }),
    TypeError,
    "onError",
  );
  const callback = COMPARE.create(() => 0);
  callback[Symbol.dispose]();
  callback[Symbol.dispose]();
  assertThrows(() => callback.pointer, ReferenceError, "disposed");
});
