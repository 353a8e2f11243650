import { assertEquals, assertMatch, assertRejects } from "@std/assert";
import { NativeWorker } from "../lib/ffi/worker.ts";
import { repoPath, tempFolder } from "../tests/support/paths.ts";
import { findStaleWorkers, writeWorkers } from "./workers.ts";

/** A project with one worker, which imports a helper. */
function project() {
  const folder = tempFolder();
  const write = (file, text, options?) =>
    Deno.writeTextFileSync(`${folder.path}/lib/${file}`, text, options);
  Deno.mkdirSync(`${folder.path}/lib/ffi`, { recursive: true });
  Deno.mkdirSync(`${folder.path}/lib/sums`);
  write("ffi/serve.ts", Deno.readTextFileSync(repoPath("lib/ffi/serve.ts")));
  write(
    "sums/half.ts",
    [
      "export function half(n: number): number {",
      "  if (n === 0) return 0;",
      "  if (n % 2) throw new RangeError(`${n} is odd`);",
      "  return n / 2;",
      "}",
    ].join("\n"),
  );
  write(
    "sums/half.worker.ts",
    [
      'import { serve } from "../ffi/serve.ts";',
      'import { half } from "./half.ts";',
      "export default serve((n: number) => half(n) + 1);",
    ].join("\n"),
  );
  return { ...folder, write };
}

const STALE = ["lib/sums/half.gen.ts is stale: run `deno task workers`"];

Deno.test("a bundled worker runs without its files, and its errors name them", async () => {
  using root = project();
  await writeWorkers(root.path);
  const { default: script } = await import(
    `file://${root.path}/lib/sums/half.gen.ts`
  );
  Deno.removeSync(`${root.path}/lib`, { recursive: true });
  using worker = new NativeWorker(script);
  assertEquals(await worker.request(8), 5);
  const { stack } = await assertRejects(
    () => worker.request(3),
    RangeError,
    "3 is odd",
  );
  assertMatch(
    stack,
    /winrig:lib\/sums\/half\.ts:3:.*\n.*winrig:lib\/sums\/half\.worker\.ts:3:/,
  );
});

Deno.test("a worker that fails as it starts names its file too", async () => {
  using root = project();
  root.write("sums/half.worker.ts", "\nhalf(7);", { append: true });
  await writeWorkers(root.path);
  const { default: script } = await import(
    `file://${root.path}/lib/sums/half.gen.ts`
  );
  using worker = new NativeWorker(script);
  const { message } = await assertRejects(() => worker.request(8));
  assertMatch(message, /7 is odd, at winrig:lib\/sums\/half\.ts:3$/);
});

Deno.test("a generated file is stale when it is missing, behind an import, edited or orphaned", async () => {
  using root = project();
  const changes = [
    () => {},
    () =>
      root.write("sums/half.ts", "export const half = (n: number) => n >> 1;"),
    () => root.write("sums/half.gen.ts", "// edited", { append: true }),
    () => Deno.removeSync(`${root.path}/lib/sums/half.worker.ts`),
  ];
  for (const change of changes) {
    change();
    assertEquals(await findStaleWorkers(root.path), STALE, `${change}`);
    await writeWorkers(root.path);
    assertEquals(await findStaleWorkers(root.path), [], `${change}`);
  }
});

Deno.test("a worker that cannot be bundled is named", async () => {
  using root = project();
  Deno.removeSync(`${root.path}/lib/sums/half.ts`);
  await assertRejects(
    () => writeWorkers(root.path),
    Error,
    "Cannot bundle lib/sums/half.worker.ts",
  );
});
