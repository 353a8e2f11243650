// WPF, beside the Win32 programs that the other rows use.
import { launch, within } from "../../mod.ts";
import { assembly, DOTNET_HOST } from "../support/dotnet.ts";
import { compareToolkit } from "./toolkit.ts";

const UNHURRIED = { timeout: 120_000 };

async function show(scene: string, count = 0) {
  const app = await launch(DOTNET_HOST, {
    args: [assembly("WpfShop"), scene, `${count}`],
  });
  await app.waitForLine("drawn", UNHURRIED);
  return app;
}

export function wpf() {
  return compareToolkit({
    name: "WPF",
    clickRatio: 25,
    showForm: () => show("Small"),
    showGrid: (count) => show("Grid", count),
    buttonBesideGrid: "Report",
    async readGrid(app, count) {
      const rows = await within(app).getById("orders").rows(UNHURRIED);
      return rows.length === count &&
        rows.every((row, r) => row[0] === `C${r}` && row[3] === "Van");
    },
  });
}
