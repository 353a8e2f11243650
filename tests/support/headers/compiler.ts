import { repoPath } from "../paths.ts";
import { startPeer } from "../peer.ts";

/** Compiles static assertions after some headers, and gives the compiler's complaints. */
export async function complaintsAbout(
  compiler: string,
  headers: string[],
  assertions: string[],
  folders: string[] = [],
): Promise<string[]> {
  await using peer = startPeer(compiler, [
    ...["-std=c++17", "-O2", "-S", "-o", "/dev/null", "-w", "-x", "c++", "-"],
    ...[repoPath("tests/support/headers"), ...folders].map((f) => `-I${f}`),
  ], { env: { LC_ALL: "C" } });
  const includes = [...headers, "checks.hpp"].map((h) => `#include <${h}>`);
  await peer.send([...includes, ...assertions].join("\n"));
  const { code, stderr } = await peer.finish();
  const errors = [...stderr.matchAll(/error: (?:.*MISMATCH )?(.*)/g)];
  if (code !== 0 && errors.length === 0) return [stderr];
  return errors.map(([, complaint]) => complaint!);
}
