import { assertEquals, assertMatch } from "@std/assert";
import { globSync } from "node:fs";
import { cacheFolder } from "../../../lib/wine/cache.ts";
import { runCli } from "../../support/cli.ts";
import { tempFolder } from "../../support/paths.ts";
import { installer } from "../../support/programs.ts";
import {
  canMount,
  evaluateInWine,
  fakePrograms,
  pathInWine,
  urlInWine,
} from "../../support/wine.ts";

Deno.test(
  "under a Wine without 32-bit DLLs, launch and doctor say what to install",
  {
    ignore: !canMount,
  },
  async () => {
    // Sets Wine up, if no other test has.
    await evaluateInWine("");
    const hidden = ["/usr", `${cacheFolder()}/wine-10-wow64/usr`]
      .flatMap((usr) => globSync(`${usr}/lib/*/wine/i386-windows/ntdll.dll`))
      .flatMap((dll) => ["--ro-bind", "/dev/null", dll]);
    const [message, finding] = await evaluateInWine(
      `Deno.removeSync("C:/windows/syswow64/ntdll.dll");
    const error = await winrig.launch(${
        pathInWine(installer("replace_dll", 32))
      }, { args: ["/S"] }).catch((error) => error);
    const { runChecks } = await import("${urlInWine("lib/cli/findings.ts")}");
    for await (const finding of runChecks(0)) {
      if (finding.name === "32-bit programs") return [error.message, finding];
    }`,
      { through: ["bwrap", "--dev-bind", "/", "/", ...hidden] },
    );
    assertMatch(
      message,
      /Cannot launch .* it is a 32-bit program.*wine32:i386/,
    );
    assertEquals(finding.verdict, "warning");
    assertMatch(finding.remedy, /wine32:i386/);
  },
);

Deno.test("on Linux, doctor looks for the 32-bit DLLs of the system's Wine", async () => {
  using root = tempFolder();
  using tools = fakePrograms({ wineserver: "" });
  const dlls = `${root.path}/lib/i386-linux-gnu/wine/i386-windows`;
  for (const folder of [`${root.path}/bin`, dlls]) {
    Deno.mkdirSync(folder, { recursive: true });
  }
  const loader = `${root.path}/bin/wine`;
  Deno.writeTextFileSync(loader, "#!/bin/sh\necho wine-10.0", { mode: 0o755 });
  Deno.symlinkSync(loader, `${tools.path}/wine`);
  const doctor = async () =>
    (await runCli(["doctor"], { env: { PATH: tools.searchPath, DISPLAY: "" } }))
      .stdout;
  assertMatch(await doctor(), /^warning +32-bit programs .*\n.*wine32:i386/m);
  Deno.writeTextFileSync(`${dlls}/ntdll.dll`, "");
  assertMatch(await doctor(), /^ok +32-bit programs /m);
});
