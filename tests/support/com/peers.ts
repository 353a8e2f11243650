import { assertEquals } from "@std/assert";
import { getRunningObject } from "../../../com.ts";
import { fixture } from "../../../harness.ts";
import { tempFolder } from "../paths.ts";
import { startPeer, uniqueName } from "../peer.ts";
import { program } from "../programs.ts";
import { cPrograms } from "../requirements.ts";

/** A name for an item moniker. */
export function uniqueItem(): string {
  return `!${uniqueName()}`;
}

/** Starts a C server, and gives its object. */
export async function startServer(name = "com_server", ...args: string[]) {
  await using parts = new AsyncDisposableStack();
  const item = uniqueItem();
  const peer = parts.use(startPeer(program(name), [item.slice(1), ...args]));
  assertEquals(await peer.line(), "ready");
  const object = parts.use(getRunningObject(item));
  return Object.assign(parts.move(), { item, peer, object });
}

/** Starts the C client on a registered item. `ask` gives what it sees of a member. */
export async function startClient(item: string) {
  await using parts = new AsyncDisposableStack();
  const peer = parts.use(startPeer(program("com_client"), [item.slice(1)]));
  assertEquals(await peer.line(), "bound");
  async function ask(path: string) {
    await peer.send(path);
    return await peer.line();
  }
  return Object.assign(parts.move(), { peer, ask });
}

/** The names in the Running Object Table, as a C program sees them. */
export async function namesSeenByC(): Promise<string[]> {
  await using peer = startPeer(program("com_client"));
  const { code, stdout } = await peer.finish();
  assertEquals(code, 0);
  return stdout.split(/\r?\n/);
}

/** Runs VBScript in cscript, and gives the lines that it wrote. */
export async function runVbScript(source: string): Promise<string[]> {
  using folder = tempFolder();
  const file = `${folder.path}\\client.vbs`;
  Deno.writeTextFileSync(file, source);
  await using peer = startPeer("cscript.exe", ["//nologo", file]);
  const { code, stdout, stderr } = await peer.finish();
  assertEquals(code, 0, stdout + stderr);
  return stdout.trimEnd().split(/\r?\n/);
}

/** A fixture for the Office-style server, whose types are described in `style`. */
export function workbook(style = "typed") {
  return fixture({
    name: `${style} workbook`,
    requires: cPrograms,
    setup: async (_, { use }) => use(await startServer("com_office", style)),
  });
}
