import { assertEquals } from "@std/assert";
import { kernel32 } from "../../../lib/win32/kernel32.ts";
import { launch } from "../../../process.ts";

const western = { ignore: ![437, 850].includes(kernel32.GetOEMCP()) };

Deno.test("the UTF-16 of cmd /u is read, beside its children's narrow output", async () => {
  await using app = await launch("cmd", {
    args: ["/u", "/c", "echo 上海 Grüße& cmd /c echo narrow& echo 世界"],
  });
  assertEquals(await app.waitForLine("世界"), "世界");
  assertEquals((await app.wait()).stdout, "上海 Grüße\r\nnarrow\r\n世界\r\n");
});

Deno.test(
  "the OEM code page of cmd is read, on both streams",
  western,
  async () => {
    for (const encoding of [undefined, "oem", "cp850"]) {
      await using app = await launch("cmd", {
        args: ["/c", "echo Grüße& 1>&2 echo Fuß"],
        encoding,
      });
      assertEquals(await app.waitForLine("Grüße"), "Grüße");
      assertEquals((await app.wait()).stderr, "Fuß\r\n");
    }
  },
);

Deno.test(
  "a last OEM letter is in the result, though it could start a UTF-8 one",
  western,
  async () => {
    await using app = await launch("cmd", { args: ["/c", "set /p word=Fuß"] });
    assertEquals((await app.wait()).stdout, "Fuß");
  },
);
