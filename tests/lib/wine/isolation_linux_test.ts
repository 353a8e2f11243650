import { assertEquals } from "@std/assert";
import { existsSync, globSync } from "node:fs";
import { tempFolder } from "../../support/paths.ts";
import { moduleUrl, runScript, startScript } from "../../support/peer.ts";
import { evaluateInWine, startInWine } from "../../support/wine.ts";

Deno.test("what a run changes reaches neither a run beside it nor a later one", async () => {
  const files = `[
    "C:/windows/system32/msvcp140.dll", "C:/windows/syswow64/notepad.exe",
    "C:/windows/system32/stdole2.tlb", "C:/windows/win.ini", Deno.execPath() + "/../new.dll",
  ]`;
  const read = `[
    ...await Promise.all(${files}.map((file) => Deno.stat(file).then(({ size }) => size, () => 0))),
    localStorage.length,
  ]`;
  const options = { denoFlags: ["--location=https://example.com"] };
  await using beside = startInWine(
    `console.log(JSON.stringify(${read}));
    await new Response(Deno.stdin.readable).text();
    console.log(JSON.stringify(${read}));`,
    options,
  );
  const before = JSON.parse(await beside.line());
  const changed = await evaluateInWine(
    `for (const file of ${files}) Deno.writeTextFileSync(file, "!", { append: true });
    localStorage.setItem("key", "value");
    return ${read};`,
    options,
  );
  assertEquals(changed, before.map((size) => size + 1));
  assertEquals(await evaluateInWine(`return ${read};`, options), before);
  await beside.finish();
  assertEquals(JSON.parse(await beside.line()), before);
});

Deno.test("Wine's programs still run from a copy, without their debug information", async () => {
  const machines = await evaluateInWine(
    `return ["system32", "syswow64"].map((system) => {
      const copy = "C:/" + system + ".exe";
      Deno.copyFileSync("C:/windows/" + system + "/cmd.exe", copy);
      const { stdout } = new Deno.Command(copy, { args: ["/c", "echo", "%PROCESSOR_ARCHITECTURE%"] }).outputSync();
      return [new TextDecoder().decode(stdout).trim(), Deno.readTextFileSync(copy).includes(".debug_info")];
    });`,
  );
  assertEquals(machines, [["AMD64", false], ["x86", false]]);
});

Deno.test("the first version's entries are removed, but not while a run is in progress", async () => {
  using cache = tempFolder();
  const old = ["wine-10", "prefix-private-10", "prefix-0123456789ab"];
  const others = ["deno-2.9.6", "prefix-mine", "wine-10-wow64"];
  for (const name of [...old, ...others]) {
    Deno.mkdirSync(`${cache.path}/${name}/inside`, { recursive: true });
  }
  Deno.writeTextFileSync(`${cache.path}/wine-10.lock`, "");
  const options = { env: { WINRIG_CACHE: cache.path } };
  const script = (code) =>
    `import * as cache from "${moduleUrl("lib/wine/cache.ts")}"; ${code}`;
  const remove = () =>
    runScript(script("await cache.removeOutdatedEntries();"), options);
  await using run = startScript(
    script(`await using _ = cache.openSandbox(); console.log("running");
    await new Response(Deno.stdin.readable).text();`),
    options,
  );
  await run.line();
  assertEquals((await remove()).code, 0);
  assertEquals(old.filter((name) => !existsSync(`${cache.path}/${name}`)), []);
  await run.finish();
  assertEquals((await remove()).code, 0);
  assertEquals(
    globSync(["*", "runs/*"], { cwd: cache.path }).sort(),
    [...others, "runs"].sort(),
  );
});
