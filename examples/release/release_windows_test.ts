// Gates the release of orders.c, as an NSIS package and as an MSI. The test task builds both.
import { assertEquals, assertRejects } from "@std/assert";
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import {
  assertControl,
  AssertionError,
  describeSession,
  desktop,
  fileVersion,
  fixture,
  installedProgram,
  launch,
  machineChanges,
  type ProgramResult,
  readShortcut,
  requirements,
  run,
  serviceStatus,
  setDefaultTimeout,
  step,
  test,
  waitFor,
  within,
} from "@winrig/winrig";

setDefaultTimeout(60_000);

const BUILT = resolve(import.meta.dirname!, "../../.build/release");
const NAME = "Winrig Orders";
const SERVICE = "WinrigOrdersSync";
// Not the packages' default, and with a space in it.
const FOLDER = "C:\\Winrig Samples";
// Everybody's and the user's. Wine's msiexec takes the user's, also for a package that is for all.
const START_MENUS = ["ProgramData", "APPDATA"].map((variable) =>
  `${Deno.env.get(variable)}\\Microsoft\\Windows\\Start Menu\\Programs`
);
const SHORTCUTS = START_MENUS.map((folder) => `${folder}\\${NAME}.lnk`);

interface Format {
  install(build: string): Promise<ProgramResult>;
  uninstall(): Promise<ProgramResult>;
}

const formats: Record<string, Format> = {
  NSIS: {
    install: (build) =>
      run(`${BUILT}\\${build}.exe`, { rawArgs: `/S /D=${FOLDER}` }),
    uninstall: () => run(`${FOLDER}\\uninstall.exe`, { args: ["/S"] }),
  },
  MSI: {
    install: (build) =>
      run("msiexec", {
        args: ["/i", `${BUILT}\\${build}.msi`, "/qn"],
        rawArgs: `INSTALLDIR="${FOLDER}"`,
      }),
    uninstall: () =>
      run("msiexec", {
        args: ["/x", installedProgram(NAME)!.productCode!, "/qn"],
      }),
  },
};

/** What `format` changes on the machine. Whatever a failed test leaves is removed. */
function machineFor(format: Format) {
  const changes = machineChanges({
    folders: [FOLDER, `%ProgramFiles%\\${NAME}`, ...START_MENUS],
    keys: [
      `HKLM\\Software\\${NAME}`,
      `HKLM\\Software\\Microsoft\\Windows\\CurrentVersion\\Uninstall\\${NAME}`,
      `HKLM\\System\\CurrentControlSet\\Services\\${SERVICE}`,
    ],
    // Other tests share this machine, and its Start menus.
    ignore: [/Start Menu\\Programs\\(?!Winrig Orders)/],
  });
  return fixture({
    name: "machine",
    needs: { changes },
    requires: [
      // For a release of your own, allow a virtual machine too.
      () =>
        describeSession().wine ||
        "it installs for all users, so it runs only under Wine",
      () => existsSync(BUILT) || "the packages have not been built",
      requirements.elevated,
    ],
    setup({ changes }, { defer }) {
      defer(async () => {
        if (installedProgram(NAME)) await format.uninstall();
        if (existsSync(FOLDER)) await Deno.remove(FOLDER, { recursive: true });
      });
      return changes;
    },
  });
}

function shortcut(): string {
  const found = SHORTCUTS.filter((path) => existsSync(path));
  assertEquals(found.length, 1, "the number of shortcuts");
  return found[0]!;
}

async function assertInstalled(version: string): Promise<void> {
  assertEquals(installedProgram(NAME)?.version, version);
  assertEquals(fileVersion(`${FOLDER}\\orders.exe`), `${version}.0`);
  assertEquals(readShortcut(shortcut()).target, `${FOLDER}\\orders.exe`);
  await waitFor(() => serviceStatus(SERVICE)?.state === "running");
}

for (const [name, format] of Object.entries(formats)) {
  const machine = machineFor(format);
  const install = async (build: string): Promise<void> =>
    assertEquals((await format.install(build)).code, 0);
  const uninstall = (): Promise<void> =>
    step("Uninstall", async () => {
      assertEquals((await format.uninstall()).code, 0);
      assertEquals(installedProgram(NAME), undefined);
      await waitFor(() => serviceStatus(SERVICE) === undefined);
    });

  test(
    `${name}: it installs, upgrades while it runs, and leaves nothing behind`,
    { desktop, machine },
    async ({ machine }) => {
      await step("Install 1.0", async () => {
        await install("orders-1");
        await assertInstalled("1.0.0");
      });

      await step("Upgrade to 2.0 while 1.0 runs", async () => {
        await using old = await launch(shortcut());
        await old.window();
        await install("orders-2");
        assertEquals((await old.wait()).code, 0);
        await assertInstalled("2.0.0");
      });

      await step("Use 2.0", async () => {
        await using app = await launch(shortcut());
        const ui = within(app);
        await ui.getByRole("button", { name: "About" }).click();
        await assertControl(ui.getByText("Version 2.0.0"), { visible: true });
      });

      await uninstall();
      await machine.assertUnchanged();
    },
  );

  test(
    `${name}: an uninstaller that forgets a file is caught`,
    { machine },
    async ({ machine }) => {
      await install("forgetful");
      await uninstall();
      assertEquals(await machine.list(), [
        { change: "added", path: FOLDER },
        { change: "added", path: `${FOLDER}\\licence.txt` },
      ]);
      await assertRejects(
        () => machine.assertUnchanged({ timeout: 0 }),
        AssertionError,
        `+ ${FOLDER}\\licence.txt`,
      );
    },
  );
}
