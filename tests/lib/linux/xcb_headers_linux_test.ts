import { assertGreater, assertRejects } from "@std/assert";
import { layoutOf } from "../../../lib/ffi/layout.ts";
import { declarationOf, defineLibrary } from "../../../lib/ffi/library.ts";
import { defineStruct } from "../../../lib/ffi/struct.ts";
import * as libxcb from "../../../lib/linux/libxcb.ts";
import * as xproto from "../../../lib/linux/xproto.ts";
import * as xres from "../../../lib/linux/xres.ts";
import { tempFolder } from "../../support/paths.ts";
import { gcc } from "../../support/x11/programs.ts";

const INCLUDES = [
  "stddef.h",
  "sys/uio.h",
  "xcb/xcb.h",
  "xcb/xcbext.h",
  "X11/Xmd.h",
  "X11/extensions/XResproto.h",
].map((header) => `#include <${header}>`).join("\n");

const POINTERS = ["pointer", "buffer"];

function sizeOf(type) {
  if (type.struct) return type.struct.reduce((n, part) => n + sizeOf(part), 0);
  return type === "buffer" ? 8 : layoutOf(type).size;
}

const fact = (condition) => `_Static_assert(${condition}, "${condition}");`;

function structFacts({ name, size, fields, offsets }) {
  return [
    fact(`sizeof(${name}) == ${size}`),
    ...Object.entries(fields).flatMap(([field, type]) => {
      const member = `((${name} *)0)->${field}`;
      const isInteger = /^[iu]/.test(typeof type === "string" ? type : "");
      return [
        fact(`offsetof(${name}, ${field}) == ${offsets[field]}`),
        fact(`sizeof(${member}) == ${sizeOf(type)}`),
        isInteger
          ? fact(`((typeof(${member}))-1 < 0) == ${+(type[0] === "i")}`)
          : "",
      ];
    }),
  ];
}

/** gcc prints the prototypes that it has read, which C itself cannot take apart. */
async function readPrototypes(folder) {
  Deno.writeTextFileSync(`${folder}/all.c`, INCLUDES);
  await gcc(
    "-fsyntax-only",
    "-aux-info",
    `${folder}/all.txt`,
    `${folder}/all.c`,
  );
  const text = Deno.readTextFileSync(`${folder}/all.txt`);
  return new Map(
    [...text.matchAll(/extern (.*?)(\w+) \((.*)\);/g)].map((
      [, result, name, parameters],
    ) => [name, [result, ...parameters.split(", ")]]),
  );
}

function functionFacts(name, { parameters, result }, prototype) {
  const declared = [result, ...parameters];
  if (prototype?.length !== declared.length) {
    return [`#error ${name} does not take ${parameters.length} parameters`];
  }
  return declared.map((type, index) => {
    const real = prototype[index].trim();
    const agrees = type === "void"
      ? +(real === "void")
      : `sizeof(${real}) == ${
        sizeOf(type)
      } && ${+(real.endsWith("*") === POINTERS.includes(type))}`;
    return `_Static_assert(${agrees}, "${name}, type ${index}");`;
  });
}

/** Compiles what the declarations claim against the real headers, and gives the number of claims. */
async function checkAgainstHeaders(declarations) {
  using folder = tempFolder();
  const prototypes = await readPrototypes(folder.path);
  const facts = Object.entries(declarations).flatMap(([name, value]) => {
    if (typeof value === "number") return [fact(`${name} == ${value}`)];
    if (value.offsets) return structFacts(value);
    return Object.entries(declarationOf(value).bindings).flatMap((
      [name, binding],
    ) => functionFacts(name, binding, prototypes.get(name)));
  });
  const file = `${folder.path}/facts.c`;
  Deno.writeTextFileSync(file, [INCLUDES, ...facts].join("\n"));
  await gcc("-fsyntax-only", file);
  return facts.length;
}

Deno.test("every xcb struct, constant and function agrees with the headers", async () => {
  assertGreater(
    await checkAgainstHeaders({ ...libxcb, ...xproto, ...xres }),
    500,
  );
});

Deno.test("the xcb header check notices a wrong declaration", async () => {
  const flush = (parameters, result) =>
    defineLibrary("libxcb.so.1", { xcb_flush: { parameters, result } });
  const point = (x, y) => defineStruct("xcb_point_t", { x, y });
  await checkAgainstHeaders({
    a: flush(["pointer"], "i32"),
    b: point("i16", "i16"),
  });
  for (
    const wrong of [
      { XCB_FOCUS_IN: 10 },
      { point: point("i32", "i32") },
      { point: point("i16", "u16") },
      { flush: flush([], "i32") },
      { flush: flush(["u64"], "i32") },
      { flush: flush(["pointer"], "i64") },
    ]
  ) await assertRejects(() => checkAgainstHeaders(wrong), Error, "gcc failed");
});
