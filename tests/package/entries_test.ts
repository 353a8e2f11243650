import {
  assertEquals,
  assertLess,
  assertMatch,
  assertStrictEquals,
} from "@std/assert";
import { modulesOf } from "../support/package/modules.ts";
import { moduleUrl, tempFolder } from "../support/paths.ts";
import { runScript } from "../support/peer.ts";

const SUBJECTS = [
  "harness",
  "mutex",
  "session",
  "process",
  "desktop",
  "controls",
  "com",
  "registry",
  "system",
];

Deno.test("the main entry exports what the subjects' entries do, and the same objects", async () => {
  const main = await import(moduleUrl("mod.ts"));
  const names = new Set();
  for (const subject of SUBJECTS) {
    const entry = await import(moduleUrl(`${subject}.ts`));
    for (const [name, value] of Object.entries(entry)) {
      assertStrictEquals(value, main[name], name);
      names.add(name);
    }
  }
  assertEquals([...names].sort(), Object.keys(main));
});

Deno.test("each entry loads by itself, with no permission", async () => {
  for (const subject of [...SUBJECTS, "visual"]) {
    const { code, stderr } = await runScript(
      `import "@winrig/winrig/${subject}";`,
      { flags: [] },
    );
    assertEquals({ subject, code, stderr }, { subject, code: 0, stderr: "" });
  }
});

Deno.test("the mutex entry loads under 30% of the modules", async () => {
  const [mutex, all] = [await modulesOf("mutex.ts"), await modulesOf("mod.ts")];
  assertLess(mutex.length / all.length, 0.3);
});

Deno.test("fixtures from different entries compose, and share one leak check", async () => {
  using folder = tempFolder();
  const { stdout } = await runScript(
    `import { fixture, test } from "@winrig/winrig/harness";
    import { NamedMutex, singleInstance } from "@winrig/winrig/mutex";
    import { session } from "@winrig/winrig/session";
    import { launch } from "@winrig/winrig/process";
    import { mutexExists, session as same } from "@winrig/winrig";
    const name = crypto.randomUUID();
    const both = fixture({ name: "both", needs: { session, app: singleInstance(name) }, setup: (values) => values });
    test("composes", { both, same }, ({ both, same }) => {
      console.log("composed", both.app.isFirst, both.session === same);
    });
    test("leaks", {}, async () => {
      NamedMutex.create(name);
      await launch(Deno.execPath(), { args: ["--version"] });
    });
    test("next", {}, () => console.log("left", mutexExists(name)));`,
    { subcommand: "test", cwd: folder.path },
  );
  assertMatch(stdout, /composed true true/);
  assertMatch(stdout, /Leaked application .*\n.*Leaked mutex .*script\.ts:12:/);
  assertMatch(stdout, /left false[^]*2 passed \| 1 failed/);
});
