import { assertEquals } from "@std/assert";
import { rightsOf } from "../../../lib/session/rights.ts";

const users = { sid: "S-1-5-32-545", enabled: true };
const administrators = (enabled) => ({ sid: "S-1-5-32-544", enabled });

Deno.test("being in Administrators is not being elevated", () => {
  for (
    const [who, groups, markedElevated, expected] of [
      ["a standard user", [users], false, [false, false]],
      ["an administrator under UAC", [users, administrators(false)], false, [
        true,
        false,
      ]],
      ["an elevated administrator", [users, administrators(true)], true, [
        true,
        true,
      ]],
      ["a token restricted from that", [users, administrators(false)], true, [
        true,
        false,
      ]],
      ["an elevated backup operator", [users], true, [false, true]],
    ]
  ) {
    const { administrator, elevated } = rightsOf({
      groups,
      markedElevated,
      integritySid: "S-1-16-8192",
    });
    assertEquals([administrator, elevated], expected, who);
  }
});

Deno.test("an administrator at high integrity is elevated, although Wine does not mark it", () => {
  const isElevated = (...groups) =>
    rightsOf({ groups, markedElevated: false, integritySid: "S-1-16-12288" })
      .elevated;
  assertEquals(isElevated(users, administrators(true)), true);
  assertEquals(isElevated(users, administrators(false)), false);
  assertEquals(isElevated(users), false);
});

Deno.test("an integrity level between two named ones counts as the lower", () => {
  const levels = {
    0: "untrusted",
    4096: "low",
    8192: "medium",
    8208: "medium",
    12288: "high",
    16384: "system",
    20480: "system",
  };
  for (const [rank, level] of Object.entries(levels)) {
    assertEquals(
      rightsOf({
        groups: [],
        markedElevated: false,
        integritySid: `S-1-16-${rank}`,
      }).integrity,
      level,
    );
  }
});
