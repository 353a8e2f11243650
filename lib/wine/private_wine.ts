import { messageOf } from "../base/text.ts";
import { cached } from "./cache.ts";
import type { Packages } from "./packages.ts";
import type { Sandbox } from "./sandbox.ts";
import type { Wine } from "./server.ts";

export const PRIVATE_WINE_PACKAGES: Packages = {
  "bubblewrap": "bwrap",
  "mmdebstrap": "mmdebstrap",
  "debian-archive-keyring": "/usr/share/keyrings/debian-archive-keyring.gpg",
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
    "wine-10",
    "building a private Wine 10 (1 GB, about a minute)",
    unpackWine,
  );
  return {
    id: "private-10",
    // deno-fmt-ignore
    wrapper: [
      ...wholeSystem,
      "--ro-bind", `${tree}/usr`, "/usr",
      "--ro-bind", `${tree}/etc/fonts`, "/etc/fonts",
      ...KEPT_FROM_HOST.flatMap((folder) => ["--bind-try", folder, folder]),
    ],
    loader: "/usr/lib/wine/wine64",
    server: "/usr/lib/wine/wineserver",
  };
}

async function unpackWine(sandbox: Sandbox): Promise<string> {
  const tree = `${sandbox.folder}/tree`;
  // Unpacking alone runs no package's scripts, so it needs neither root nor a chroot.
  await sandbox.run([
    "mmdebstrap",
    "--variant=extract",
    "--mode=chrootless",
    "--skip=check/chrootless",
    "--include=base-files,dash,coreutils,libc-bin,wine,wine64,fonts-wine,fonts-dejavu-core",
    "trixie",
    tree,
  ], { env: { TMPDIR: sandbox.folder } });
  installZlib(tree);
  for (const folder of KEPT_FROM_HOST) {
    Deno.mkdirSync(tree + folder, { recursive: true });
  }
  return tree;
}

/** The one step of Wine's install script that matters: without it, user32.dll cannot load. */
function installZlib(tree: string): void {
  const dll = Deno.readFileSync(`${tree}/usr/x86_64-w64-mingw32/lib/zlib1.dll`);
  const afterDosHeader = 64;
  const mark = new TextEncoder().encode("Wine builtin DLL".padEnd(32, "\0"));
  dll.set(mark, afterDosHeader);
  Deno.writeFileSync(
    `${tree}/usr/lib/x86_64-linux-gnu/wine/x86_64-windows/zlib1.dll`,
    dll,
  );
}
