import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { DISPLAY_PACKAGES } from "./display.ts";
import { isOnPath } from "./files.ts";
import { ensurePackages } from "./packages.ts";
import { PRIVATE_WINE_PACKAGES, privateWine } from "./private_wine.ts";
import type { Sandbox } from "./sandbox.ts";
import type { Wine } from "./server.ts";

// Earlier ones lack bcryptprimitives.dll, or fail V8's address-space reservation.
const MIN_WINE_VERSION = 10;
const MIN_DEBIAN_VERSION = 13;

/** Whether the output of `wine --version` names a Wine that runs Deno. */
export function isNewEnough(version: string): boolean {
  return Number(/^wine-(\d+)/m.exec(version)?.[1]) >= MIN_WINE_VERSION;
}

/** Whether the system that `/etc/os-release` describes has such a Wine in its packages. */
export function packagesNewWine(osRelease: string): boolean {
  const version = /^VERSION_ID="?(\d+)/m.exec(osRelease)?.[1];
  return /^ID="?debian"?$/m.test(osRelease) &&
    Number(version) >= MIN_DEBIAN_VERSION;
}

export async function findWine(
  sandbox: Sandbox,
  options: { install: boolean },
): Promise<Wine> {
  let wine = await systemWine(sandbox);
  const osRelease = "/etc/os-release";
  if (
    !wine && existsSync(osRelease) &&
    packagesNewWine(Deno.readTextFileSync(osRelease))
  ) {
    await ensurePackages({
      ...DISPLAY_PACKAGES,
      "wine": "wine",
      "wine64": "/usr/lib/wine/wine64",
      "fonts-wine": "/usr/share/wine/fonts/marlett.ttf",
      "fonts-dejavu-core": "/usr/share/fonts/truetype/dejavu",
    }, options);
    wine = await systemWine(sandbox);
  }
  await ensurePackages(
    { ...DISPLAY_PACKAGES, ...wine ? {} : PRIVATE_WINE_PACKAGES },
    options,
  );
  return wine ?? await privateWine(sandbox);
}

async function systemWine(sandbox: Sandbox): Promise<Wine | undefined> {
  if (!isOnPath("wine") || !isOnPath("wineserver")) return undefined;
  const output = await sandbox.run(["wine", "--version"], {
    env: { WINEPREFIX: `${sandbox.folder}/unused`, WINEDEBUG: "-all" },
  }).catch(() => "");
  if (!isNewEnough(output)) return undefined;
  const version = /^wine-.*/m.exec(output)![0];
  return {
    id: createHash("sha256").update(version).digest("hex").slice(0, 12),
    wrapper: [],
    loader: "wine",
    server: "wineserver",
  };
}
