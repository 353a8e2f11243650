// Operates the wizard that setup.nsi describes, which the test task builds.
import { assertEquals } from "@std/assert";
import {
  application,
  assertControl,
  desktop,
  fixture,
  registryKey,
  setDefaultTimeout,
  singleInstance,
  tempDir,
  test,
  within,
} from "@winrig/winrig";
import { hasInstallers, installer } from "../../tests/support/programs.ts";

setDefaultTimeout(30_000);

const built = fixture({
  name: "built installer",
  requires: () => hasInstallers || "there is no makensis",
  setup: () => {},
});
const setup = application(installer("setup", 32));

test(
  "setup refuses to start while the program runs",
  { built, desktop, app: singleInstance("WinrigSample"), setup },
  async ({ setup }) => {
    const ui = within(setup);
    await assertControl(ui.getByText(/is running/), { visible: true });
    await ui.getByRole("button").click();
    assertEquals((await setup.wait()).code, 2);
  },
);

test(
  "setup installs without the samples",
  {
    built,
    desktop,
    tempDir,
    key: registryKey("HKCU\\Software\\WinrigSample"),
    setup,
  },
  async ({ setup, tempDir, key }) => {
    const ui = within(setup);
    const next = ui.getByRole("button", { name: "Next >" });
    await next.click();
    await ui.getByRole("checkbox", { name: /accept/ }).check();
    await next.click();
    await ui.getByRole("treeitem", { name: "Samples" }).uncheck();
    await next.click();
    await ui.getByLabel("Destination Folder").fill(tempDir);
    await ui.getByRole("button", { name: "Install" }).click();
    await ui.getByRole("button", { name: "Finish" }).click();

    assertEquals((await setup.wait()).code, 0);
    assertEquals(key.get("InstallDir"), tempDir);
    const files = await Array.fromAsync(Deno.readDir(tempDir));
    assertEquals(files.map(({ name }) => name), ["program.txt"]);
  },
);
