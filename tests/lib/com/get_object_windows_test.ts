import {
  assertEquals,
  assertFalse,
  assertRejects,
  assertThrows,
} from "@std/assert";
import * as com from "../../../mod.ts";
import { tempFolder } from "../../support/paths.ts";
import { inWine, skipUnless } from "../../support/requirements.ts";

const { test, getObject, BindError, ComError } = com;

test("getObject binds WMI's names and a file's", {}, () => {
  using wmi = getObject(String.raw`winmgmts:\\.\root\cimv2`, {
    timeout: 90_000,
    locale: 1033,
  });
  using found = wmi.call(
    "ExecQuery",
    `SELECT * FROM Win32_Process WHERE ProcessId = ${Deno.pid}`,
  );
  assertEquals([found.timeout, found.locale], [90_000, 1033]);
  assertEquals([...found.as()].map(({ Name }) => Name), ["deno.exe"]);

  using folder = tempFolder();
  const path = `${folder.path}\\Grüße 1.book`;
  Deno.writeTextFileSync(path, "");
  using _entry = com.registerRunningObject(path, { Title: "Sales" });
  using context = com.createBindContext();
  using book = getObject(path, { context });
  assertEquals(book.get("Title"), "Sales");
});

test("getObject says why a name cannot be bound", {}, () => {
  using folder = tempFolder();
  const path = `${folder.path}\\notes.unregistered`;
  assertThrows(() => getObject(path), BindError, "names no file");
  Deno.writeTextFileSync(path, "text");
  assertThrows(() => getObject(path), BindError, "no class is registered");
  assertThrows(
    () => getObject("nosuch:name"),
    BindError,
    "no registered prefix",
  );
  assertThrows(
    () => getObject(String.raw`winmgmts:\\.\root\nosuch`),
    BindError,
    "no such namespace",
  );
  assertThrows(() => getObject(""), TypeError, "non-empty");
  assertThrows(() => getObject("winmgmts:", { wait: 1 }), TypeError, "wait");
});

test(
  "a missing entry comes with the advice that fits its name",
  {},
  async () => {
    const FOCUS = "registers only once it has lost the focus";
    const book = `C:\\${crypto.randomUUID()}.xlsx`;
    const messageFor = (query) =>
      assertThrows(() => com.getRunningObject(query), ComError).message;
    const cases = [
      ["winmgmts:", false, true],
      ["C:\\nothing.book", false, true],
      [book, true, true],
      [/no such book\.docx$/, true, false],
      ["!Nothing:42", false, false],
    ];
    for (const [query, ...advice] of cases) {
      const message = messageFor(query);
      assertEquals(
        [message.includes(FOCUS), message.includes("use getObject")],
        advice,
        message,
      );
    }
    await assertRejects(
      () => com.waitForRunningObject(book, { timeout: 0 }),
      com.TimeoutError,
      FOCUS,
    );
    await assertRejects(
      () => com.assertRunning(book, { timeout: 0 }),
      Error,
      FOCUS,
    );
    assertFalse(
      assertThrows(() => com.getActiveObject("Scripting.Dictionary")).message
        .includes(FOCUS),
    );
  },
);

// On Windows, the user's own Excel may be running.
test({ name: "so does Excel's class", ...skipUnless(inWine) }, {}, () => {
  assertThrows(
    () => com.getActiveObject("{00024500-0000-0000-C000-000000000046}"),
    ComError,
    "lost the focus",
  );
});
