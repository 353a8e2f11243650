const SNAP_COMMAND = /\/snap\/bin\/([a-z\d_-]+)/;
const MAX_SCRIPT_SIZE = 65_536;

/**
 * A folder that `executable` shares with this process, if it starts a snap. A
 * snap has a /tmp of its own, and would write its port where nobody looks.
 */
export async function snapFolder(
  executable: string,
): Promise<string | undefined> {
  const link = await Deno.readLink(executable).catch(() => "");
  const [, name] = SNAP_COMMAND.exec(`${executable}\n${link}`) ??
    SNAP_COMMAND.exec(await commandsOf(executable)) ?? [];
  const home = name && Deno.env.get("HOME");
  return home ? `${home}/snap/${name}/common` : undefined;
}

/** A script's lines that hand over to another program, as Ubuntu's chromium-browser does. */
async function commandsOf(executable: string): Promise<string> {
  try {
    if ((await Deno.stat(executable)).size > MAX_SCRIPT_SIZE) return "";
    const text = await Deno.readTextFile(executable);
    return text.match(/^\s*exec .*/gm)?.join("\n") ?? "";
  } catch {
    // A program can be run without being readable.
    return "";
  }
}
