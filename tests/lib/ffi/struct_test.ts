import { assertEquals, assertThrows } from "@std/assert";
import {
  arrayOf,
  defineStruct,
  defineUnion,
  fromWide,
  structOf,
  toWide,
  wideText,
} from "../../../lib/ffi/mod.ts";

const POINT = defineStruct("POINT", { x: "i32", y: "i32" });
const MIXED = defineStruct("MIXED", {
  tag: "u8",
  big: "u64",
  small: "i16",
  at: POINT,
  list: arrayOf("u16", 3),
  text: wideText(4),
  next: "pointer",
  last: "u8",
});

Deno.test("fields are aligned, and the tail is padded", () => {
  assertEquals(MIXED.offsets, {
    tag: 0,
    big: 8,
    small: 16,
    at: 20,
    list: 28,
    text: 34,
    next: 48,
    last: 56,
  });
  assertEquals([MIXED.size, MIXED.alignment], [64, 8]);
});

Deno.test("fields read and write the bytes", () => {
  const value = MIXED.create({ big: 2n ** 63n, small: -2, list: [1, 2] });
  value.at.y = 0x01020304;
  value.text = "é漢";
  assertEquals([...value.bytes.subarray(24, 28)], [4, 3, 2, 1]);
  assertEquals(
    [value.big, value.small, value.list, value.text, value.next],
    [2n ** 63n, -2, [1, 2, 0], "é漢", null],
  );
});

Deno.test("the fields of a union overlap", () => {
  const HALVES = defineUnion("HALVES", {
    whole: "u64",
    parts: structOf({ low: "u32", high: "u32" }),
  });
  const { parts } = HALVES.create({ whole: 0x1_0000_0002n });
  assertEquals([HALVES.size, parts.low, parts.high], [8, 2, 1]);
});

Deno.test("a pointer field takes a buffer", () => {
  const value = MIXED.create({ next: toWide("kept") });
  assertEquals(fromWide(value.next), "kept");
});

Deno.test("at() views a list of structs, within its bounds", () => {
  const memory = new Int32Array([1, 2, 3, 4]);
  POINT.at(memory, 1).y = 9;
  assertEquals([...memory], [1, 2, 3, 9]);
  assertEquals(POINT.at(Deno.UnsafePointer.of(memory), 1).x, 3);
  assertThrows(() => POINT.at(memory, 2), RangeError, "the buffer has 16");
});

Deno.test("a value that does not fit is refused by its field's name", () => {
  const refusals = [
    [{ tag: 256 }, RangeError, "MIXED.tag"],
    [{ tag: 1.5 }, RangeError, "MIXED.tag"],
    [{ big: 1 }, TypeError, "takes a bigint"],
    [{ at: { z: 1 } }, TypeError, "MIXED.at.z: no such field"],
    [{ list: [1, 2, 3, 4] }, RangeError, "at most 3"],
    [{ text: "four" }, RangeError, "it holds 3"],
    [{ next: 4 }, TypeError, "MIXED.next"],
  ];
  for (const [init, type, message] of refusals) {
    assertThrows(() => MIXED.create(init), type, message);
  }
  assertThrows(() => POINT.create().z = 1, TypeError);
  assertThrows(() => defineStruct("S", { a: "int" }), TypeError, '"int"');
});

Deno.test("wide text keeps every code unit, and refuses a NUL", () => {
  for (const text of ["", "😀 é", "\ud800", "long".repeat(50_000)]) {
    assertEquals(fromWide(toWide(text)), text);
  }
  assertThrows(() => toWide("a\0b"), TypeError, "NUL at index 1");
});
