// deno task workers: bundles each NAME.worker.ts into a string in NAME.gen.ts.
import { existsSync, globSync } from "node:fs";
import { basename, dirname, relative, resolve } from "node:path";
import { decode, encode } from "@jridgewell/sourcemap-codec";
import { repoPath, tempFolder } from "../tests/support/paths.ts";
import { runTask } from "./systems.ts";

const WORKER = /\.worker\.ts$/;
const GENERATED = /\.gen\.ts$/;

/** With forward slashes, so that every system generates the same text. */
function pathFrom(folder: string, file: string): string {
  return relative(folder, file).replaceAll("\\", "/");
}

function filesOf(root: string, pattern: RegExp): string[] {
  return globSync("lib/**/*.ts", { cwd: root })
    .map((file) => pathFrom(".", file))
    .filter((file) => pattern.test(file)).sort();
}

/** Keeps a position only where the source line changes, which takes a fifth of the room. */
function byLine(mappings: string): string {
  return encode(
    decode(mappings).map((line) =>
      line.filter(([, file, row], at) =>
        file !== line[at - 1]?.[1] || row !== line[at - 1]?.[2]
      ).map((segment) => segment.slice(0, 4) as typeof segment)
    ),
  );
}

/** One script, with the source map by which Deno names files and lines in its errors. */
async function bundleWorker(
  root: string,
  file: string,
): Promise<string> {
  using folder = tempFolder();
  const output = resolve(Deno.realPathSync(folder.path), "worker.js");
  const { success, stderr } = await new Deno.Command(Deno.execPath(), {
    // deno-fmt-ignore
    args: ["bundle", "--quiet", "--no-config", "--minify", "--sourcemap=external", `--output=${output}`, file],
    cwd: root,
  }).output();
  if (!success) {
    throw new Error(
      `Cannot bundle ${file}: ${new TextDecoder().decode(stderr)}`,
    );
  }
  const { sources, mappings } = JSON.parse(
    Deno.readTextFileSync(`${output}.map`),
  );
  const map = {
    version: 3,
    // Deno shows a source only if it is a whole URL.
    sources: sources.map((source: string) => {
      const path = resolve(output, "..", decodeURI(source));
      return `winrig:${pathFrom(Deno.realPathSync(root), path)}`;
    }),
    names: [],
    mappings: byLine(mappings),
  };
  return `${
    Deno.readTextFileSync(output)
  }//# sourceMappingURL=data:application/json;base64,${
    btoa(JSON.stringify(map))
  }`;
}

/** What each generated file should hold, by its path from `root`. */
async function generate(root: string): Promise<Map<string, string>> {
  const files = new Map<string, string>();
  for (const file of filesOf(root, WORKER)) {
    const name = basename(file);
    files.set(
      file.replace(WORKER, ".gen.ts"),
      `// Generated from ${name} by \`deno task workers\`. Do not edit.
// deno-fmt-ignore-file
import type { WorkerScript } from "${
        pathFrom(dirname(file), "lib/ffi/worker.ts")
      }";
import type handler from "./${name}";

export default ${
        JSON.stringify(await bundleWorker(root, file))
      } as WorkerScript<typeof handler>;
`,
    );
  }
  return files;
}

/** One line for each generated file that is missing, out of date, edited or without a worker. */
export async function findStaleWorkers(root: string): Promise<string[]> {
  const wanted = await generate(root);
  return [...new Set([...wanted.keys(), ...filesOf(root, GENERATED)])]
    .filter((file) => {
      const path = resolve(root, file);
      return !existsSync(path) ||
        Deno.readTextFileSync(path) !== wanted.get(file);
    })
    .map((file) => `${file} is stale: run \`deno task workers\``);
}

export async function writeWorkers(root: string): Promise<void> {
  const wanted = await generate(root);
  for (const file of filesOf(root, GENERATED)) {
    if (!wanted.has(file)) Deno.removeSync(resolve(root, file));
  }
  for (const [file, text] of wanted) {
    Deno.writeTextFileSync(resolve(root, file), text);
  }
}

if (import.meta.main) {
  await runTask(async () => {
    await writeWorkers(repoPath());
    return 0;
  });
}
