// Reports on real input. tests/lib/harness/report_linux_test.ts opens one in a browser.
import { assertEquals, assertMatch } from "@std/assert";
import { moduleUrl } from "../../support/paths.ts";
import { runSuite } from "../../support/suite.ts";
import { cPrograms, skipUnless } from "../../support/requirements.ts";

const SUITE = `import { gallery } from "${
  moduleUrl("tests/support/controls/gallery.ts")
}";
  test("signs in", { gallery }, async ({ gallery: { ui, window } }) => {
    await ui.getByLabel("Name").fill("<b>Ann");
    const password = ui.getByLabel("Password");
    await password.fill("swordfish");
    await password.click();
    await window.type("swordfish");
    await window.press("q");
    await password.press("q");
    await ui.getByLabel("Pasword").fill("swordfish", { timeout: 0 });
  });`;

Deno.test({
  name: "a trace shows each action and the control tree, and no password",
  ...skipUnless(cPrograms),
}, async () => {
  using run = await runSuite(SUITE, { env: { WINRIG_TRACE: "1" } });
  const page = Deno.readTextFileSync(
    `${run.path}/test-results/signs-in/report.html`,
  ).replace(/base64,[^"]*/g, "");
  assertEquals(
    (page + run.output).match(/.*(swordfish|hunter2|&#34;q&#34;).*/),
    null,
  );

  const actions = page.split("<li ").filter((row) =>
    /^class="step action/.test(row)
  )
    .map((row) => [
      row.match(/"title">(\w+)/)[1],
      Number(row.match(/script\.ts:(\d+)/)?.[1]),
      row.includes("<img"),
      row.includes('class="target"'),
    ]).filter(([, line]) => line);
  assertEquals(actions, [
    ["fill", 3, true, true],
    ["fill", 5, true, true],
    ["click", 6, true, true],
    ["type", 7, true, true],
    ["press", 8, true, true],
    ["press", 9, true, true],
    ["fill", 10, true, false],
  ], run.output);
  assertMatch(page, /with &#34;&#60;b&#62;Ann/);
  assertMatch(page, /Control tree[^]*textbox &#34;Password&#34; \[password\]/);
});
