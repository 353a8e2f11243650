import { assertEquals, assertThrows } from "@std/assert";
import { findBrowser } from "../../../lib/browser/executable.ts";

function find(os, variables, programs, executablePath?) {
  const variable = (name) => variables[name];
  const isProgram = (path) => programs.includes(path);
  return findBrowser({ os, variable, isProgram }, executablePath);
}

Deno.test("the option comes first, then the variable, the usual places and PATH", () => {
  const programs = ["/a", "/b", "/usr/bin/chromium", "/tools/google-chrome"];
  const PATH = "/bin:/tools";
  assertEquals(
    find("linux", { PATH, WINRIG_BROWSER: "/b" }, programs, "/a"),
    "/a",
  );
  assertEquals(find("linux", { PATH, WINRIG_BROWSER: "/b" }, programs), "/b");
  assertEquals(
    find("linux", { PATH, WINRIG_BROWSER: "" }, programs),
    programs[2],
  );
  assertEquals(find("linux", { PATH }, programs.slice(3)), programs[3]);
  assertEquals(find("linux", { PATH }, programs, "google-chrome"), programs[3]);
});

Deno.test("on Windows, Chrome for one user comes before the system's Edge", () => {
  const variables = {
    ProgramFiles: "C:\\Program Files",
    "ProgramFiles(x86)": "C:\\Program Files (x86)",
    LOCALAPPDATA: "C:\\Users\\Zoë\\AppData\\Local",
    PATH: 'C:\\Windows;"D:\\my tools"',
  };
  const programs = [
    "C:\\Users\\Zoë\\AppData\\Local\\Google\\Chrome\\Application\\chrome.exe",
    "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe",
    "D:\\my tools\\msedge.exe",
  ];
  for (const [n, expected] of programs.entries()) {
    assertEquals(find("windows", variables, programs.slice(n)), expected);
  }
  assertEquals(find("windows", variables, programs, "msedge"), programs[2]);
});

Deno.test("a browser that was asked for is not swapped for another", () => {
  const programs = ["/usr/bin/chromium"];
  assertThrows(
    () => find("linux", {}, programs, "/gone"),
    Error,
    '"/gone", which executablePath names',
  );
  assertThrows(
    () => find("linux", { WINRIG_BROWSER: "gone" }, programs),
    Error,
    '"gone", which WINRIG_BROWSER names',
  );
});

Deno.test("with no browser, the error says how to name one", () => {
  assertThrows(
    () => find("linux", { PATH: ":/bin" }, ["/chromium"]),
    Error,
    "give its path in WINRIG_BROWSER or the executablePath option",
  );
});
