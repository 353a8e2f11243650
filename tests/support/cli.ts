import { assertEquals } from "@std/assert";
import { moduleUrl, runScript, startScript } from "./peer.ts";

const CLI = moduleUrl("lib/cli/mod.ts");

export const startCli = (args, options) =>
  startScript(CLI, { args, ...options });
export const runCli = (args, options) => runScript(CLI, { args, ...options });

/** The output of a command line that must succeed. */
export async function cliOutput(...args) {
  const { code, stdout, stderr } = await runCli(args);
  assertEquals([code, stderr], [0, ""]);
  return stdout;
}

export const cliJson = async (...args) =>
  JSON.parse(await cliOutput(...args, "--json"));
