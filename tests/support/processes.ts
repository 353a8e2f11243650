import { globSync } from "node:fs";

function read(path: string) {
  try {
    return Deno.readTextFileSync(path);
  } catch {
    // It has exited.
    return "";
  }
}

/** The Linux processes whose environment has `entry`, as in `NAME=value`. */
export function findProcesses(entry: string) {
  return globSync("[0-9]*", { cwd: "/proc" })
    // Any thread will do, and the first may have exited.
    .filter((pid) =>
      globSync(`/proc/${pid}/task/*/environ`)
        .some((path) => read(path).split("\0").includes(entry))
    )
    .map((pid) => ({
      pid: Number(pid),
      name: read(`/proc/${pid}/comm`).trim(),
      args: read(`/proc/${pid}/cmdline`).split("\0"),
    }));
}

/** The names of those processes. */
export function processesWith(entry: string): string[] {
  return findProcesses(entry).map(({ name }) => name);
}
