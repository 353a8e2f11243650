// deno task api: rewrites the listing after a deliberate change to the public API.
import { globSync } from "node:fs";
import { dirname } from "node:path";
import manifest from "../deno.json" with { type: "json" };
import { repoPath, tempFolder } from "../tests/support/paths.ts";
import { startPeer } from "../tests/support/peer.ts";

export const LISTING = repoPath("tests/package/api.txt");

/** Every public signature, as `deno doc` prints it for a copy without doc comments. */
export async function listPublicApi(): Promise<string> {
  using copy = tempFolder();
  const files = globSync(["*.ts", "{lib,fixtures}/**/*.ts", "deno.*"], {
    cwd: repoPath(),
  });
  for (const file of files) {
    Deno.mkdirSync(dirname(`${copy.path}/${file}`), { recursive: true });
    const source = Deno.readTextFileSync(repoPath(file));
    Deno.writeTextFileSync(
      `${copy.path}/${file}`,
      source.replace(/\/\*\*[^]*?\*\//g, ""),
    );
  }
  let listing = "";
  for (const [entry, file] of Object.entries(manifest.exports)) {
    await using doc = startPeer(Deno.execPath(), ["doc", file], {
      cwd: copy.path,
    });
    const { code, stdout, stderr } = await doc.finish();
    if (code !== 0) throw new Error(stderr);
    const symbols = stdout.split(/^Defined in .*$/m)
      .map((symbol) => symbol.replace(/\n\s*\n/g, "\n").trim()).filter(Boolean);
    listing += [`# ${entry}`, ...symbols.sort(), ""].join("\n");
  }
  return listing;
}

if (import.meta.main) Deno.writeTextFileSync(LISTING, await listPublicApi());
