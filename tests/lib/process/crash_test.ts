import { assertEquals } from "@std/assert";
import { exceptionName } from "../../../lib/process/crash.ts";

Deno.test("an exception code is told from an ordinary failure", () => {
  assertEquals(
    [0xc0000409, 0x0eedfade, 0xc06d007e, 0xe0000008].map(exceptionName),
    [
      "STATUS_STACK_BUFFER_OVERRUN (0xC0000409)",
      "an unhandled Delphi exception (0x0EEDFADE)",
      "an unhandled exception (0xC06D007E)",
      "an unhandled exception (0xE0000008)",
    ],
  );
  const ordinary = {
    success: 0,
    msiexec: 1603,
    minusOne: 0xffffffff,
    hresult: 0x80070005,
    ctrlC: 0xc000013a,
    setupApi: 0xe000020b,
  };
  for (const [what, code] of Object.entries(ordinary)) {
    assertEquals(exceptionName(code), undefined, what);
  }
});
