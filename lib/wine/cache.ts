import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { openLockFile } from "./files.ts";
import { withProgress } from "./progress.ts";
import { Sandbox } from "./sandbox.ts";

/** The folder that holds Wine, Windows Deno and the runs in progress. */
export function cacheFolder(): string {
  const [own, shared, home] = ["WINRIG_CACHE", "XDG_CACHE_HOME", "HOME"]
    .map((name) => Deno.env.get(name));
  if (own) return resolve(own);
  if (shared) return resolve(shared, "winrig");
  if (home) return resolve(home, ".cache", "winrig");
  throw new Error(
    "Cannot choose a cache folder: set HOME, XDG_CACHE_HOME or WINRIG_CACHE",
  );
}

/** Opens a sandbox beside the cache, so that files can be moved and linked between the two. */
export function openSandbox(): Sandbox {
  return new Sandbox(`${cacheFolder()}/runs`);
}

/**
 * Gives the path of a cache entry, building it if it is missing. `build` works
 * in a sandbox and returns the path of its result, which one rename puts in
 * place: an entry that exists is complete.
 */
export async function cached(
  name: string,
  step: string,
  build: (sandbox: Sandbox) => Promise<string>,
): Promise<string> {
  const entry = `${cacheFolder()}/${name}`;
  if (existsSync(entry)) return entry;
  Deno.mkdirSync(cacheFolder(), { recursive: true });
  using lock = openLockFile(`${entry}.lock`);
  if (!lock.tryLockSync(true)) {
    await withProgress(`another run is ${step}`, () => lock.lock(true));
  }
  if (existsSync(entry)) return entry;
  await using sandbox = openSandbox();
  await Deno.rename(await withProgress(step, () => build(sandbox)), entry);
  return entry;
}
