import { assertEquals } from "@std/assert";
import { findOnPath } from "../../../lib/base/search_path.ts";

function candidates(os, path, names) {
  const tried = [];
  findOnPath(names, { os, path, isProgram: (file) => !tried.push(file) });
  return tried;
}

Deno.test("the PATH is searched folder by folder, and never in an empty entry", () => {
  assertEquals(candidates("linux", ":/a::/b c:", ["x", "y"]), [
    "/a/x",
    "/a/y",
    "/b c/x",
    "/b c/y",
  ]);
  assertEquals(candidates("linux", undefined, ["x"]), []);
});

Deno.test("on Windows, a quoted folder may hold a semicolon", () => {
  assertEquals(candidates("windows", 'C:\\a;;"D:\\b;c";"";', ["x.exe"]), [
    "C:\\a\\x.exe",
    "D:\\b;c\\x.exe",
  ]);
});
