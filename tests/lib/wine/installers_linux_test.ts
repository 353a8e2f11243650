import { assertEquals, assertNotEquals } from "@std/assert";
import { installer } from "../../support/programs.ts";
import { evaluateInWine, pathInWine } from "../../support/wine.ts";

for (const [bits, system] of [[32, "syswow64"], [64, "system32"]]) {
  Deno.test(`a ${bits}-bit installer waits for its program to end, and replaces a system DLL in its own run alone`, async () => {
    const readDll =
      `Deno.readTextFileSync("C:/windows/${system}/msvcp140.dll").slice(0, 23)`;
    const { before, ...seen } = await evaluateInWine(`
      async function install() {
        await using setup = await winrig.launch(
          ${pathInWine(installer("replace_dll", bits))},
          { args: ["/S", "/MUTEX=MyApp", "/D=C:\\\\MyApp"] },
        );
        const { code } = await setup.wait();
        const size = await Deno.readTextFile("C:/MyApp/pointer_size.txt").catch(() => "none");
        return { code, size, dll: ${readDll} };
      }
      const before = ${readDll};
      const running = await winrig.setUp({ app: winrig.singleInstance("MyApp") });
      const held = await install();
      await running[Symbol.asyncDispose]();
      return { before, held, free: await install() };`);
    assertEquals(seen, {
      held: { code: 7, size: "none", dll: before },
      free: { code: 0, size: `${bits / 8}`, dll: "; An ordinary installer" },
    });
    assertNotEquals(before, seen.free.dll);
    assertEquals(await evaluateInWine(`return ${readDll};`), before);
  });
}
