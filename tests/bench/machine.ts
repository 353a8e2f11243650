import { now } from "../../lib/base/clock.ts";
import { machineChanges, registryKey, setUp } from "../../mod.ts";
import { tempFolder } from "../support/paths.ts";
import { uniqueName } from "../support/peer.ts";
import { judge, judgeGrowth, measuredBy, medians, report } from "./measure.ts";

const FILES_PER_FOLDER = 100;
const [FILES, KEYS] = [100_000, 10_000];
const MEGABYTES = 40;

/** Fills ten parts, so that the first is a tenth of the whole. */
function fill(root, key) {
  for (let index = 0; index < FILES; index++) {
    const group = Math.floor(index / FILES_PER_FOLDER);
    const folder = `${root}\\${group % 10}\\folder ${group}`;
    if (index % FILES_PER_FOLDER === 0) {
      Deno.mkdirSync(folder, { recursive: true });
    }
    Deno.createSync(`${folder}\\file ${index}.dll`).close();
  }
  for (let index = 0; index < KEYS; index++) {
    const subkey = key.subkey(`${index % 10}\\key ${index}`);
    subkey.set("Path", `C:\\Program Files\\App\\file ${index}.dll`);
    subkey.set("Count", index);
  }
}

async function microseconds(work) {
  const start = now();
  await work();
  return (now() - start) * 1000;
}

async function timesOf(folder, key) {
  const [ofFiles, ofKeys] = [{ folders: [folder] }, { keys: [key] }]
    .map((places) => ({ changes: machineChanges(places) }));
  await using files = await setUp(ofFiles);
  await using keys = await setUp(ofKeys);
  const snapshot = (needs) => () =>
    microseconds(async () => await (await setUp(needs))[Symbol.asyncDispose]());
  return await medians({
    "snapshot of the files": snapshot(ofFiles),
    "comparing the files": () =>
      microseconds(() => files.changes.assertUnchanged()),
    "snapshot of the keys": snapshot(ofKeys),
    "comparing the keys": () =>
      microseconds(() => keys.changes.assertUnchanged()),
  }, 3);
}

export async function machine() {
  using folder = tempFolder();
  await using loan = await setUp({
    key: registryKey(`HKCU\\Software\\${uniqueName()}`),
  });
  const { key } = loan;
  fill(folder.path, key);

  const small = await timesOf(`${folder.path}\\0`, `${key.path}\\0`);
  report(`machineChanges, ${FILES / 10} files and ${KEYS / 10} keys`, small);
  const large = await timesOf(folder.path, key.path);
  report(`machineChanges, ${FILES} files and ${KEYS} keys`, large);
  const places = { folders: [folder.path], keys: [key.path] };
  const bytes = await measuredBy(
    `import { machineChanges, setUp } from "@winrig/winrig";
    const used = () => (gc(), Deno.memoryUsage().heapUsed + Deno.memoryUsage().external);
    const before = used();
    await using watch = await setUp({ changes: machineChanges(${
      JSON.stringify(places)
    }) });
    await watch.changes.assertUnchanged();
    console.log("measured", used() - before);`,
    { flags: ["-A", "--v8-flags=--expose-gc"] },
  );
  judge("megabytes that the snapshot holds", bytes / 1e6, MEGABYTES);
  judgeGrowth(small, large);
}
