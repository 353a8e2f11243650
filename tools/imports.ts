import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import manifest from "../deno.json" with { type: "json" };
import { moduleUrl, repoPath, tempFolder } from "../tests/support/paths.ts";

type Specifiers = Record<string, string>;
interface ImportMap {
  imports: Specifiers;
  scopes?: Record<string, Specifiers>;
}

/** How a task resolves `@std`: from JSR, by the caller's map, or by our stand-in. */
export interface Imports extends Disposable {
  readonly hasStdTesting: boolean;
  /** Flags and variables for this system's Deno, or for Windows Deno under Wine. */
  settings(target: "native" | "wine"): {
    flags: string[];
    env: Record<string, string>;
  };
}

export async function chooseImports(callersMap?: string): Promise<Imports> {
  if (callersMap) {
    const path = resolve(Deno.env.get("INIT_CWD") ?? ".", callersMap);
    return mapped(readMap(path), true);
  }
  if (await canLoadStd()) {
    return {
      hasStdTesting: true,
      settings: () => ({ flags: [], env: {} }),
      [Symbol.dispose]() {},
    };
  }
  console.log(
    "JSR cannot be reached: using a stand-in for @std/assert, and skipping tests that need @std/testing",
  );
  const imports = { "@std/assert": moduleUrl("tests/support/assert.ts") };
  return mapped({ imports }, false);
}

/** Whether a module cannot load with the stand-in for `@std/assert` alone. */
export function needsStdTesting(source: string): boolean {
  return /^(import .*|\}) from "@std\/testing/m.test(source);
}

async function canLoadStd(): Promise<boolean> {
  const { imports } = manifest;
  const modules = [imports["@std/assert"], `${imports["@std/testing"]}/bdd`];
  const { success } = await new Deno.Command(Deno.execPath(), {
    args: ["cache", "--no-config", ...modules],
    signal: AbortSignal.timeout(30_000),
  }).output();
  return success;
}

/** Reads an import map, making its relative addresses absolute. */
function readMap(path: string): ImportMap {
  const absolute = (address: string) =>
    /^\.{0,2}\//.test(address)
      ? new URL(address, pathToFileURL(path)).href
      : address;
  const map = JSON.parse(
    Deno.readTextFileSync(path),
    (_key, value) =>
      typeof value === "string" ? absolute(value) : Object.fromEntries(
        Object.entries(value).map(([key, entry]) => [absolute(key), entry]),
      ),
  );
  if (map.imports) return map;
  throw new Error(`Cannot use the import map ${path}: it has no "imports"`);
}

function mapped(map: ImportMap, hasStdTesting: boolean): Imports {
  const fromNpm = Object.entries(manifest.imports)
    .filter(([, address]) => address.startsWith("npm:"));
  const text = JSON.stringify({
    ...map,
    imports: { ...Object.fromEntries(fromNpm), ...map.imports },
  });
  const folder = tempFolder();
  // A copy keeps the pinned versions, and takes Deno's rewrite for the other map.
  const lock = `${folder.path}/deno.lock`;
  Deno.copyFileSync(repoPath("deno.lock"), lock);
  return {
    hasStdTesting,
    settings(target) {
      const drive = target === "wine" ? "Z:" : "";
      const file = `${folder.path}/${target}.json`;
      Deno.writeTextFileSync(
        file,
        drive ? text.replaceAll("file:///", `file:///${drive}/`) : text,
      );
      const flags = [`--import-map=${drive}${file}`, `--lock=${drive}${lock}`];
      return { flags, env: { WINRIG_TEST_FLAGS: JSON.stringify(flags) } };
    },
    [Symbol.dispose]: folder[Symbol.dispose],
  };
}
