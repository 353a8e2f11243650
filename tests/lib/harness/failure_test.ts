import { assertMatch } from "@std/assert";
import { toError } from "../../../lib/harness/failure.ts";

Deno.test("notes follow the message in the stack, whatever the message is", () => {
  for (const message of ["", "r", "two\nlines", "$&"]) {
    const { stack } = toError([{ error: new Error(message) }], [[
      "evidence",
      "here",
    ]]);
    assertMatch(
      stack,
      new RegExp(
        `^Error(: )?${RegExp.escape(message)}\n  evidence: +here\n +at `,
      ),
    );
  }
});
