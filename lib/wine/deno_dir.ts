import { lstatSync } from "node:fs";
import { cacheFolder } from "./cache.ts";
import { openLockFile } from "./files.ts";
import type { Sandbox } from "./sandbox.ts";

// What programs store, such as localStorage, and a hard link to the run's deno.exe.
const NOT_FOR_THE_NEXT_RUN = ["location_data", "node_compat_bin"];

/**
 * Reserves a `DENO_DIR` for one run. It shares the downloads and transpiled
 * code of Linux Deno, but not its databases, whose locks mean nothing from one
 * Wine server to the next.
 */
export async function reserveDenoDir(
  sandbox: Sandbox,
): Promise<{ path: string } & Disposable> {
  const info = await sandbox.spawn(
    [Deno.execPath(), "info", "--json", "--no-config"],
    { stdout: "piped" },
  ).stdout.json();
  const shared = {
    npm: info.npmCache,
    remote: info.modulesCache,
    gen: info.typescriptCache,
  };
  const { path, lock } = lockFreeFolder();
  const remove = (name: string): void => {
    if (!lstatSync(`${path}/${name}`, { throwIfNoEntry: false })) return;
    Deno.removeSync(`${path}/${name}`, { recursive: true });
  };
  for (const [name, folder] of Object.entries(shared)) {
    Deno.mkdirSync(folder, { recursive: true });
    remove(name);
    Deno.symlinkSync(folder, `${path}/${name}`);
  }
  // A killed run has left them.
  NOT_FOR_THE_NEXT_RUN.forEach(remove);
  return {
    path,
    [Symbol.dispose](): void {
      using _lock = lock;
      NOT_FOR_THE_NEXT_RUN.forEach(remove);
    },
  };
}

function lockFreeFolder(): { path: string; lock: Deno.FsFile } {
  for (let slot = 0;; slot++) {
    const path = `${cacheFolder()}/deno-dirs/${slot}`;
    Deno.mkdirSync(path, { recursive: true });
    const lock = openLockFile(`${path}/lock`);
    if (lock.tryLockSync(true)) return { path, lock };
    lock.close();
  }
}
