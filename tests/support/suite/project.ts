import { globSync } from "node:fs";
import { dirname } from "node:path";
import { runCli } from "../cli.ts";
import { moduleUrl, tempFolder } from "../paths.ts";
import { runScript } from "../peer.ts";

/** A user's project, made of these files, in a folder of its own. */
export function project(files: Record<string, string>) {
  const folder = tempFolder();
  const cwd = folder.path;
  const read = (name) => Deno.readTextFileSync(`${cwd}/${name}`);
  function write(name, text) {
    Deno.mkdirSync(dirname(`${cwd}/${name}`), { recursive: true });
    Deno.writeTextFileSync(`${cwd}/${name}`, text);
  }
  for (const [name, text] of Object.entries({ "deno.json": "{}", ...files })) {
    write(name, text);
  }
  const list = (pattern) =>
    globSync(pattern, { cwd }).map((path) => path.replaceAll("\\", "/")).sort();
  const results = () =>
    list("test-results/by_test/*.json").map((name) => JSON.parse(read(name)));
  return {
    ...folder,
    read,
    write,
    list,
    results,
    /** A line for each stored result, sorted. */
    verdicts: () =>
      results().map(({ file, name, outcome }) => `${file}: ${name}: ${outcome}`)
        .sort(),
    winrig: (...args) => runCli(args, { cwd }),
    runNatively: (...args) =>
      runScript(moduleUrl("tests/support/suite/native_run.ts"), {
        args,
        cwd,
        env: { WINRIG_STRICT: "" },
      }),
  };
}

export const lastLine = (text) => text.trimEnd().split(/\r?\n/).at(-1);
