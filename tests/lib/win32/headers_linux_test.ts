import { assertEquals, assertGreater } from "@std/assert";
import { globSync } from "node:fs";
import { kernel32 as bootstrap } from "../../../lib/ffi/bootstrap.ts";
import { hresults, win32Codes } from "../../../lib/ffi/codes.ts";
import * as ffi from "../../../lib/ffi/mod.ts";
import {
  assertionsFor,
  constantAssertion,
  kindOf,
  libraryAssertions,
} from "../../support/headers/assertions.ts";
import { complaintsAbout } from "../../support/headers/compiler.ts";
import { win32Exports } from "../../support/headers/declarations.ts";
import { uiAutomationHeaders } from "../../support/headers/uiautomation.ts";
import { repoPath } from "../../support/paths.ts";

const declared = [...await win32Exports(), ["IUnknown", ffi.IUnknown]];

const sources = globSync(["lib/**/*.ts", "fixtures/*.ts"], { cwd: repoPath() })
  .filter((file) => !/linux|x11/.test(file))
  .map((file) => Deno.readTextFileSync(repoPath(file)))
  .map((source) => source.replace(/\/\*\*[^]*?\*\//g, ""))
  .join("\n");

async function compile(assertions) {
  const headers = globSync("*.h", { cwd: repoPath("tests/support/headers") });
  return await complaintsAbout(
    "x86_64-w64-mingw32-g++",
    [...new Set(["base.h", ...headers.sort()])],
    assertions,
    [await uiAutomationHeaders()],
  );
}

Deno.test("every declaration agrees with the mingw-w64 headers", async () => {
  const assertions = [
    ...declared,
    ...Object.entries({ ...win32Codes, ...hresults }),
  ].flatMap(([name, value]) => assertionsFor(name, value));
  assertions.push(...libraryAssertions(bootstrap));
  console.log(`${assertions.length} assertions`);
  assertEquals(await compile(assertions), []);
});

Deno.test("so does a constant that is kept beside its use", async () => {
  const constants = [...sources.matchAll(
    /const ([A-Z]\w+_[A-Z_\d]+) = (-?(?:0x[\da-f]+|\d+))n?;/gi,
  )];
  assertGreater(constants.length, 0);
  const assertions = constants.map(([, name, digits]) => {
    const value = BigInt(digits.replace("-", "")) *
      (digits[0] === "-" ? -1n : 1n);
    return `#ifdef ${name}\n${constantAssertion(name, value)}\n#endif`;
  });
  assertEquals(await compile(assertions), []);
});

Deno.test("no declaration hides from the check", () => {
  const definers = {
    struct: "Struct|Union",
    interface: "Interface",
    callback: "Callback",
    library: "Library",
  };
  const values = [...new Set(declared.map(([, value]) => value))];
  for (const [kind, definer] of Object.entries(definers)) {
    // One with a computed name is derived from a declaration that is checked.
    // Wine's private interface is in no header.
    assertEquals(
      sources.match(
        new RegExp(`\\bdefine(${definer})\\((?!\`|"IWineUiaNode")`, "g"),
      )
        ?.length ?? 0,
      values.filter((value) => kindOf(value) === kind).length,
      `each ${kind} must be an export of a module in lib/win32`,
    );
  }
});

Deno.test("the check catches each kind of mistake", async () => {
  const { QueryInterface, AddRef, Release } = ffi.IUnknown.methods;
  const mistakes = {
    POINT: ffi.defineStruct("POINT", { y: "i32", x: "i64" }),
    WORD: "u32",
    kernel32: ffi.defineLibrary("kernel32.dll", {
      CloseHandle: { parameters: ["u32"], result: "i32" },
    }),
    WNDENUMPROC: ffi.defineCallback("WNDENUMPROC", {
      parameters: ["usize"],
      result: "i32",
      onError: 0,
    }),
    IUnknown: {
      name: "IUnknown",
      iid: ffi.IUnknown.iid.replace("46", "47"),
      methods: { QueryInterface, Release, AddRef },
    },
  };
  const assertions = Object.entries(mistakes)
    .flatMap(([name, value]) => assertionsFor(name, value));
  assertEquals(await compile(assertions), [
    "size of POINT",
    "POINT.y",
    "POINT.x",
    "width of WORD",
    "signature of CloseHandle",
    "signature of WNDENUMPROC",
    "id of IUnknown",
    "slot of IUnknown::Release",
    "slot of IUnknown::AddRef",
  ]);
  assertEquals(
    await compile([
      constantAssertion("WM_CLOSE", 0x11),
      constantAssertion("INVALID_HANDLE_VALUE", 0xffffffffn),
    ]),
    ["WM_CLOSE", "INVALID_HANDLE_VALUE"],
  );
});
