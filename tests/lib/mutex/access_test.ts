import { assertEquals } from "@std/assert";
import { allowsEveryone } from "../../../lib/mutex/access.ts";

const everyone = { type: "allow", sid: "S-1-1-0", rights: 0x100000 };
const guests = { type: "deny", sid: "S-1-5-32-546", rights: 0x1f0001 };

Deno.test("an ACL admits everyone if it lets Everyone lock before it denies anyone", () => {
  for (
    const [entries, expected] of [
      [undefined, true],
      [[], false],
      [[everyone], true],
      [[{ ...everyone, rights: 0x20001 }], false],
      [[{ ...everyone, sid: "S-1-5-32-544" }], false],
      [[guests, everyone], false],
      [[everyone, guests], true],
      [[{ ...guests, rights: 0x40000 }, everyone], true],
    ]
  ) assertEquals(allowsEveryone(entries), expected, JSON.stringify(entries));
});
