import { globSync } from "node:fs";
import { cached, cacheFolder } from "./cache.ts";
import { openLockFile } from "./files.ts";
import type { Sandbox } from "./sandbox.ts";

/** The path of the official `deno.exe`, in the version that is running here. */
export async function windowsDeno(): Promise<string> {
  const { deno: version } = Deno.version;
  const folder = await cached(
    `deno-${version}`,
    `fetching Deno ${version} for Windows`,
    async (sandbox) => {
      const name = "@deno/win32-x64";
      // Deno fetches it, and so checks its hash and honours .npmrc and proxies.
      await sandbox.run([
        Deno.execPath(),
        "cache",
        "--no-config",
        `npm:${name}@${version}`,
      ], { cwd: sandbox.folder, env: { DENO_DIR: sandbox.folder } });
      const [path] = globSync(`npm/**/${name}/${version}`, {
        cwd: sandbox.folder,
      });
      return `${sandbox.folder}/${path}`;
    },
  );
  return `${folder}/deno.exe`;
}

/**
 * Reserves a `DENO_DIR` for one run. It shares the downloads of Linux Deno, but
 * not its databases, whose locks mean nothing from one Wine server to the next.
 */
export async function reserveDenoDir(
  sandbox: Sandbox,
): Promise<{ path: string } & Disposable> {
  const info = await sandbox.spawn(
    [Deno.execPath(), "info", "--json", "--no-config"],
    { stdout: "piped" },
  ).stdout.json();
  const downloads = { npm: info.npmCache, remote: info.modulesCache };
  for (let slot = 0;; slot++) {
    const path = `${cacheFolder()}/deno-dirs/${slot}`;
    Deno.mkdirSync(path, { recursive: true });
    const lock = openLockFile(`${path}/lock`);
    if (!lock.tryLockSync(true)) {
      lock.close();
      continue;
    }
    for (const [name, folder] of Object.entries(downloads)) {
      Deno.mkdirSync(folder, { recursive: true });
      Deno.symlinkSync(folder, `${sandbox.folder}/${name}`);
      Deno.renameSync(`${sandbox.folder}/${name}`, `${path}/${name}`);
    }
    return { path, [Symbol.dispose]: () => lock.close() };
  }
}
