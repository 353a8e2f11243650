import { now } from "../../lib/base/clock.ts";
import { moduleUrl, repoPath } from "../support/paths.ts";
import { startPeer } from "../support/peer.ts";
import { judge, measuredBy, medians, report } from "./measure.ts";

/** As many modules as mod.ts loads, with nothing in them: what Deno's loader costs alone. */
async function emptyModules() {
  await using info = startPeer(Deno.execPath(), [
    "info",
    "--json",
    "--no-config",
    moduleUrl("mod.ts"),
  ]);
  const { modules } = JSON.parse((await info.finish()).stdout);
  Deno.mkdirSync(repoPath(".build/empty"), { recursive: true });
  return modules.filter(({ local }) => local).map((_, index) => {
    const file = `.build/empty/${index}.ts`;
    Deno.writeTextFileSync(repoPath(file), "export {};");
    return `import "${moduleUrl(file)}";`;
  });
}

export async function importing() {
  const imports = await emptyModules();
  const scripts = {
    "importing mod.ts": `import "@winrig/winrig";`,
    "an empty script": "",
    [`${imports.length} empty modules`]: imports.join(""),
  };
  const ofEach = (measure, rounds) =>
    medians(
      Object.fromEntries(
        Object.entries(scripts).map(([name, source]) => [name, () =>
          measure(`${source} console.log("measured", Deno.memoryUsage().rss);`)]
        ),
      ),
      rounds,
    );
  const times = await ofEach(async (source) => {
    const start = now();
    await measuredBy(source);
    return (now() - start) * 1000;
  }, 7);
  const memory = await ofEach(measuredBy, 3);
  const extra = ({ "importing mod.ts": ours, "an empty script": empty }) =>
    ours - empty;
  report("Start to exit, with a warm cache", times);
  judge("milliseconds over an empty script", extra(times) / 1000, 40);
  judge("megabytes over an empty script", extra(memory) / 1e6, 15);
}
