/** The names of the Linux processes whose environment has `entry`, as in `NAME=value`. */
export function processesWith(entry: string): string[] {
  return [...Deno.readDirSync("/proc")].flatMap(({ name: pid }) => {
    try {
      const entries = Deno.readTextFileSync(`/proc/${pid}/environ`).split("\0");
      return entries.includes(entry)
        ? Deno.readTextFileSync(`/proc/${pid}/comm`).trim()
        : [];
    } catch {
      // Not a process, or gone.
      return [];
    }
  });
}
