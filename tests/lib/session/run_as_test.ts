import { assertEquals, assertFalse, assertThrows } from "@std/assert";
import { accountOf, runAs } from "../../../lib/session/run_as.ts";

Deno.test("a function that would go on later is refused before it starts", () => {
  let started = false;
  const works = [
    async () => started = await true,
    function* () {
      yield started = true;
    },
    async function* () {
      yield started = true;
    },
  ];
  for (const work of works) {
    assertThrows(
      () => runAs("restricted", work),
      TypeError,
      "must be synchronous",
    );
  }
  assertFalse(started);
  assertThrows(() => runAs("restricted"), TypeError, "give a function");
});

Deno.test("a bad identity is refused without showing it", () => {
  for (
    const identity of [
      "ann:hunter2",
      null,
      { user: "ann", password: "hunter2\0" },
      { user: "ann", password: ["hunter2"] },
      { user: "", password: "hunter2" },
      { user: "a\\b\\hunter2", password: "" },
      { password: "hunter2" },
    ]
  ) {
    const error = assertThrows(
      () => runAs(identity, () => {}),
      TypeError,
      "Cannot run as another user",
    );
    assertFalse(Deno.inspect(error).includes("hunter2"));
  }
});

Deno.test("a user's name is split as LogonUserW wants it", () => {
  const split = (name) => {
    const { user, domain } = accountOf({ user: name, password: "" });
    return [user, domain];
  };
  assertEquals(split("ann"), ["ann", "."]);
  assertEquals(split("OFFICE\\ann"), ["ann", "OFFICE"]);
  assertEquals(split("ann@example.com"), ["ann@example.com", undefined]);
});
