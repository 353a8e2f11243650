// A bundler rewrites a script's functions, and must not break the workers in it.
import { assertEquals } from "@std/assert";
import { isWindows } from "../../lib/base/platform.ts";
import { desktop, test } from "../../mod.ts";
import { galleryOf } from "../support/controls/gallery.ts";
import { windowless } from "../support/controls/windowless.ts";
import { ask, holder } from "../support/locks/peers.ts";
import { startPeer, uniqueName } from "../support/peer.ts";
import { BUNDLED_SCRIPT } from "../support/programs.ts";
import { inWine, skipUnless } from "../support/requirements.ts";

function start(...args) {
  const flags = ["--no-config", "--no-prompt", "--allow-ffi"];
  return startPeer(Deno.execPath(), ["run", ...flags, BUNDLED_SCRIPT, ...args]);
}

async function outputOf(...args) {
  await using script = start(...args);
  const { code, stdout, stderr } = await script.finish();
  assertEquals({ code, stderr }, { code: 0, stderr: "" });
  return stdout.trim();
}

Deno.test("a bundled script waits for a contended lock", async () => {
  const name = uniqueName();
  await using peer = await holder(name);
  await using script = start("lock", name);
  assertEquals(await script.line(), "waiting");
  await ask(peer, "release");
  assertEquals(await script.line(), "locked");
  assertEquals((await script.finish()).code, 0);
});

test(
  "a bundled script shows a window, and waits for it",
  { desktop },
  async () => {
    const title = uniqueName();
    assertEquals(await outputOf("window", title), title);
  },
);

test(
  { name: "a bundled script reads a table and a menu", ignore: !isWindows },
  { gallery: galleryOf(64, "rows=2") },
  async ({ gallery: { app } }) => {
    assertEquals(JSON.parse(await outputOf("table", `${app.pid}`)), [
      ["r0c0", "r0c1", "r0c2", "r0c3"],
      ["r1c0", "r1c1", "r1c2", "r1c3"],
    ]);
    assertEquals(JSON.parse(await outputOf("menu", `${app.pid}`)), "File");
  },
);

test(
  { name: "a bundled script reads a provider's table", ignore: !isWindows },
  { app: windowless("uia", "table", { rows: 2 }) },
  async ({ app: { window } }) => {
    assertEquals(JSON.parse(await outputOf("table", `${window.pid}`)), [[
      "1.txt",
      "10",
    ], ["2.txt", "20"]]);
  },
);

test(
  { name: "a bundled script uses the clipboard", ...skipUnless(inWine) },
  {},
  async () => {
    assertEquals(await outputOf("clipboard", "Copied"), "Copied");
  },
);
