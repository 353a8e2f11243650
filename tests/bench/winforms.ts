// WinForms, beside the Win32 programs that the other rows use.
import { launch, within } from "../../mod.ts";
import { assembly, DOTNET_HOST } from "../support/dotnet.ts";
import { compareToolkit } from "./toolkit.ts";

const UNHURRIED = { timeout: 120_000 };

async function show(...form: string[]) {
  const args = [assembly("Orders"), ...form];
  const app = await launch(DOTNET_HOST, { args });
  await app.waitForLine("ready", UNHURRIED);
  return app;
}

export function winforms() {
  return compareToolkit({
    name: "WinForms",
    clickRatio: 5,
    showForm: () => show("SmallForm"),
    showGrid: (count) => show("LongLists", `${count}`),
    buttonBesideGrid: "Done",
    async readGrid(app, count) {
      const rows = await within(app).getById("grid").rows(UNHURRIED);
      return rows.length === count &&
        rows.every((row, r) => row.join() === `a${r},b${r},c${r},d${r}`);
    },
  });
}
