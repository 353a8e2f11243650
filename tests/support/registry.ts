import { assertEquals } from "@std/assert";
import { isWine } from "../../lib/process/win32/wine.ts";
import { launch } from "../../process.ts";
import "./slow_machine.ts";

/** For a test that changes the registry, which on Windows is somebody's own. */
export const onlyInWine = { ignore: Deno.build.os !== "windows" || !isWine() };

/** Runs reg.exe, which must succeed, and gives its output. */
export async function reg(...args: string[]): Promise<string> {
  await using app = await launch("reg.exe", { args });
  const { code, stdout, stderr } = await app.wait();
  assertEquals(code, 0, stdout + stderr);
  return stdout;
}
