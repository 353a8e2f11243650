import { globSync } from "node:fs";
import { basename } from "node:path";
import { cached } from "../../../lib/wine/cache.ts";
import { ensurePackages } from "../../../lib/wine/packages.ts";

const KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg";

/** A folder with Debian 13's UI Automation headers. Debian 12's lack the client interfaces. */
export function uiAutomationHeaders(): Promise<string> {
  const step = "fetching the UI Automation headers";
  return cached("uiautomation-headers", step, async (sandbox) => {
    await ensurePackages(
      { "mmdebstrap": "mmdebstrap", "debian-archive-keyring": KEYRING },
      { install: true },
    );
    const [tree, headers] = ["tree", "headers"]
      .map((name) => `${sandbox.folder}/${name}`);
    // deno-fmt-ignore
    await sandbox.run([
      "mmdebstrap", "--variant=extract", "--mode=chrootless", "--skip=check/chrootless",
      `--keyring=${KEYRING}`, "--include=mingw-w64-common", "trixie", tree!,
    ], { env: { TMPDIR: sandbox.folder } });
    // The rest would not suit the installed compiler.
    Deno.mkdirSync(headers!);
    for (
      const file of globSync(`${tree}/usr/share/*/include/uiautomation*.h`)
    ) {
      Deno.renameSync(file, `${headers}/${basename(file)}`);
    }
    return headers!;
  });
}
