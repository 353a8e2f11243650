// Operates another program over and over, and counts what is left in both processes.
import { assertEquals, assertGreater } from "@std/assert";
import { assertControl, test } from "../../mod.ts";
import { GALLERIES, gallery } from "../support/controls/gallery.ts";
import { handleCount, memoryOf } from "../support/meters.ts";
import { assertLittleGrowth, growthOf } from "./growth.ts";

const metersOf = ({ pid }) => () => {
  const { workingSet, allocations } = memoryOf(pid);
  return {
    bytes: { target: workingSet },
    counts: { targetHandles: handleCount(pid), targetAllocations: allocations },
  };
};

test("cycles: the target's meters move when it holds something", {
  gallery,
}, async ({ gallery: { app, ui, role } }) => {
  const read = metersOf(app);
  const before = read();
  await ui.getByLabel("Notes").fill("0123456789\n".repeat(40_000));
  await role("button", "Ask").click();
  await assertControl(role("dialog", "Question"), { visible: true });
  const after = read();
  assertGreater(after.bytes.target - before.bytes.target, 500_000);
  assertGreater(
    after.counts.targetAllocations,
    before.counts.targetAllocations,
  );
  assertGreater(after.counts.targetHandles, 0);
});

/** One action of each kind that puts memory, a thread or a handle into the target. */
async function operateControls({ ui, role }, n) {
  const other = n % 2;
  await ui.getByLabel("Name").fill(`${n}`.padEnd(2000, "x"));
  await ui.getByLabel("Colour").selectOption(`Shade ${other}`);
  await role("tab", ["Network", "General"][other]).select();
  await role("treeitem", "Lazy")[other ? "collapse" : "expand"]();
  await role("toolbar").getByRole("button", { name: "Cut" }).click();
  await role("slider").setValue(other + 1);
  await ui.chooseMenu(["File", "Open"]);
  assertEquals((await role("table", "Files").rows()).length, 2);
}

for (const [kind, gallery] of GALLERIES) {
  test(`cycles: controls, ${kind}`, { gallery }, async ({ gallery }) => {
    assertLittleGrowth(
      await growthOf(
        (n) => operateControls(gallery, n),
        500,
        metersOf(gallery.app),
      ),
    );
  });
}

test("cycles: input", { gallery }, async ({ gallery: { app, window } }) => {
  await window.activate();
  const [box] = window.children({ className: "Edit" });
  async function cycle(n) {
    await box.click();
    await box.press("End");
    await box.press("Shift+Home");
    await box.type(`é${n}`);
    assertEquals(await box.text(), `é${n}`);
  }
  assertLittleGrowth(await growthOf(cycle, 2000, metersOf(app)));
});
