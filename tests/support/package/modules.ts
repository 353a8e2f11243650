import { moduleUrl } from "../paths.ts";
import { startPeer } from "../peer.ts";

/** The modules that a file of the repository imports, directly or not, as `deno info` lists them. */
export async function modulesOf(file: string) {
  await using info = startPeer(Deno.execPath(), [
    "info",
    "--json",
    "--no-config",
    moduleUrl(file),
  ]);
  return JSON.parse((await info.finish()).stdout).modules;
}
