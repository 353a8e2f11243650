import { globSync } from "node:fs";
import { moduleUrl, repoPath } from "../paths.ts";

/** Every export of the declaration modules in lib/win32, as `[name, value]`. */
export async function win32Exports() {
  const files = globSync("lib/win32/**/*.ts", { cwd: repoPath() })
    .filter((file) => !file.endsWith("message_pump.ts"));
  const modules = await Promise.all(
    files.map((file) => import(moduleUrl(file))),
  );
  return modules.flatMap(Object.entries);
}
