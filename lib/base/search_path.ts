export interface SearchPath {
  readonly os: "windows" | "linux";
  readonly path: string | undefined;
  isProgram(path: string): boolean;
}

/** The first program with one of these file names, folder by folder. An empty entry is skipped. */
export function findOnPath(
  names: readonly string[],
  { os, path = "", isProgram }: SearchPath,
): string | undefined {
  // On Windows, quotes let a folder's name hold a semicolon.
  const folders = os === "windows"
    ? path.match(/("[^"]*"|[^;])+/g)?.map((entry) => entry.replaceAll('"', ""))
    : path.split(":");
  const slash = os === "windows" ? "\\" : "/";
  return folders?.filter(Boolean)
    .flatMap((folder) => names.map((name) => folder + slash + name))
    .find((candidate) => isProgram(candidate));
}

/** Whether `path` is a file that can be run. Needs `--allow-read`. */
export function isExecutable(path: string): boolean {
  try {
    const { isFile, mode } = Deno.statSync(path);
    return isFile && (Deno.build.os === "windows" || (mode! & 0o111) !== 0);
  } catch (error) {
    if (error instanceof Deno.errors.NotCapable) throw error;
    return false;
  }
}
