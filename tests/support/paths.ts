import { fileURLToPath } from "node:url";

/** The URL of a file in the repository, for source text to import. */
export function moduleUrl(path: string): string {
  return new URL(`../../${path}`, import.meta.url).href;
}

/** The path of a file in the repository. */
export function repoPath(path = ""): string {
  return fileURLToPath(moduleUrl(path));
}

/** A folder that is removed on disposal. */
export function tempFolder(prefix = "winrig-test-") {
  const path = Deno.makeTempDirSync({ prefix });
  return {
    path,
    [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }),
  };
}
