import { messageOf } from "../base/text.ts";
import { installBuiltin, stripBuiltins } from "./builtin.ts";
import { cached, cacheFolder } from "./cache.ts";
import type { Packages } from "./packages.ts";
import { templateName } from "./prefix.ts";
import type { Sandbox } from "./sandbox.ts";
import type { Wine } from "./server.ts";

const KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg";

export const PRIVATE_WINE_PACKAGES: Packages = {
  "bubblewrap": "bwrap",
  "mmdebstrap": "mmdebstrap",
  "debian-archive-keyring": KEYRING,
};

// Folders under /usr that hold the user's projects and settings.
const KEPT_FROM_HOST = ["/usr/local", "/usr/src", "/usr/share/zoneinfo"];

/** Debian 13's Wine 10, unpacked into the cache and mounted over `/usr` for Wine's processes alone. */
export async function privateWine(sandbox: Sandbox): Promise<Wine> {
  const wholeSystem = ["bwrap", "--dev-bind", "/", "/"];
  await sandbox.run([...wholeSystem, "true"]).catch((cause) => {
    throw new Error(
      `Cannot use a private Wine: ${messageOf(cause)}\n` +
        "Allow user namespaces on this system, or install Wine 10 or later",
    );
  });
  const tree = await cached(
    "wine-10-wow64",
    "building a private Wine 10 (700 MB, about a minute)",
    unpackWine,
  );
  const id = "private-10";
  const template = `${cacheFolder()}/${templateName(id)}`;
  return {
    id,
    // deno-fmt-ignore
    wrapper: [
      ...wholeSystem,
      "--ro-bind", `${tree}/usr`, "/usr",
      "--ro-bind", `${tree}/etc/fonts`, "/etc/fonts",
      ...KEPT_FROM_HOST.flatMap((folder) => ["--bind-try", folder, folder]),
      // Drive Z: leads to the cache too.
      ...[tree, template].flatMap((entry) => ["--ro-bind-try", entry, entry]),
    ],
    loader: "/usr/lib/wine/wine64",
    server: "/usr/lib/wine/wineserver",
  };
}

// In WoW64 mode, 32-bit programs need Wine's 32-bit DLLs, but no 32-bit Linux library.
const FETCH_32_BIT = 'cd "$1" && ' +
  'APT_CONFIG="$MMDEBSTRAP_APT_CONFIG" apt-get download libwine:i386 && ' +
  "dpkg-deb --extract libwine_*.deb ../i386 && rm libwine_*.deb";

async function unpackWine(sandbox: Sandbox): Promise<string> {
  const tree = `${sandbox.folder}/tree`;
  // Unpacking alone runs no package's scripts, so it needs neither root nor a chroot.
  await sandbox.run([
    "mmdebstrap",
    "--variant=extract",
    "--mode=chrootless",
    "--skip=check/chrootless",
    // It finds the keyring by itself only where gpg is installed.
    `--keyring=${KEYRING}`,
    "--architectures=amd64,i386",
    "--include=base-files,dash,coreutils,libc-bin,wine,wine64,fonts-wine,fonts-dejavu-core",
    `--extract-hook=${FETCH_32_BIT}`,
    "trixie",
    tree,
  ], { env: { TMPDIR: sandbox.folder } }).catch(explainOldKeyring);
  const builtins = `${tree}/usr/lib/x86_64-linux-gnu/wine`;
  Deno.renameSync(
    `${sandbox.folder}/i386/usr/lib/i386-linux-gnu/wine/i386-windows`,
    `${builtins}/i386-windows`,
  );
  // The one step of Wine's install script that matters: without it, user32.dll cannot load.
  for (const [mingw, wine] of [["x86_64", "x86_64"], ["i686", "i386"]]) {
    installBuiltin(
      `${tree}/usr/${mingw}-w64-mingw32/lib/zlib1.dll`,
      `${builtins}/${wine}-windows/zlib1.dll`,
    );
  }
  stripBuiltins(builtins);
  for (const folder of KEPT_FROM_HOST) {
    Deno.mkdirSync(tree + folder, { recursive: true });
  }
  return tree;
}

function explainOldKeyring(cause: unknown): never {
  if (!/NO_PUBKEY|Missing key/.test(messageOf(cause))) throw cause;
  throw new Error(
    `Cannot fetch Debian 13's Wine: "${KEYRING}" is too old to check its signature, as on Ubuntu 22.04\n` +
      "Install debian-archive-keyring 2023.3 or later, or Wine 10 or later",
    { cause },
  );
}
