import { assertEquals, assertThrows } from "@std/assert";
import { browser, foregroundPage } from "../../../browser.ts";
import { browserCommand } from "../../../lib/browser/command.ts";

const user = { os: "linux", isRoot: false, profile: "/tmp/profile" };

Deno.test("the sandbox is turned off for root alone, and the browser is headful", async () => {
  for (const isRoot of [false, true]) {
    const { args } = await browserCommand({ ...user, isRoot }, []);
    assertEquals(args.includes("--no-sandbox"), isRoot);
    assertEquals(args.filter((arg) => arg.startsWith("--headless")), []);
  }
});

Deno.test("features that the user disables are added to the fixture's", async () => {
  const { args } = await browserCommand(user, ["--disable-features=Mine"]);
  const lists = args.filter((arg) => arg.startsWith("--disable-features="));
  assertEquals(
    lists.map((list) => /NetworkTime.*,msImplicitSignin,.*Mine/.test(list)),
    [true],
  );
});

Deno.test("temporary files go to the profile, unless a socket's path would not fit there", async () => {
  assertEquals((await browserCommand(user, [])).env.TMPDIR, user.profile);
  const deep = { ...user, profile: `/${"é".repeat(30)}` };
  assertEquals("TMPDIR" in (await browserCommand(deep, [])).env, false);
});

Deno.test("bad options are refused when the fixture is defined", () => {
  for (const define of [browser, foregroundPage]) {
    for (
      const [options, message] of [
        [{ headless: true }, "any of executablePath, args"],
        ["chrome", "any of executablePath, args"],
        [{ executablePath: "" }, "as executablePath"],
        [{ args: "--kiosk" }, "an array of strings"],
        [{ args: ["a\0b"] }, "an array of strings"],
        [{ args: ["--headless"] }, "needs its window"],
        [{ args: ["--kiosk", "-headless=new"] }, '"-headless=new"'],
        [{ args: ["--user-data-dir=/home/me"] }, '"--user-data-dir"'],
        [{ args: ["--remote-debugging-pipe"] }, '"--remote-debugging-pipe"'],
      ]
    ) assertThrows(() => define(options), TypeError, message);
  }
});
