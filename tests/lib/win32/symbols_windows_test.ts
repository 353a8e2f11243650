import { assertEquals, assertGreater } from "@std/assert";
import { declarationOf } from "../../../lib/ffi/library.ts";
import { kindOf } from "../../support/headers/assertions.ts";
import { win32Exports } from "../../support/headers/declarations.ts";

Deno.test("every declared function is exported by its DLL", async () => {
  const libraries = (await win32Exports()).map(([, value]) => value)
    .filter((value) => kindOf(value) === "library");
  assertGreater(libraries.length, 0);
  for (const library of libraries) {
    for (const name of Object.keys(declarationOf(library).bindings)) {
      assertEquals(typeof library[name], "function", name);
    }
  }
});
