import { assertEquals } from "@std/assert";
import { test } from "../../../mod.ts";
import { dotnetProgram } from "../../support/dotnet.ts";

for (const toolkit of ["WinForms", "WPF"]) {
  test(`a ${toolkit} program starts and draws its window`, {
    app: dotnetProgram("Starter", toolkit),
  }, async ({ app }) => {
    await app.waitForLine("drawn");
    assertEquals((await app.window()).title, "Started");
  });
}
