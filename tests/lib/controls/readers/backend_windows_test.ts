import { assertArrayIncludes, assertEquals } from "@std/assert";
import { countdown } from "../../../../lib/base/wait.ts";
import { withDescendants } from "../../../../lib/controls/query/selector.ts";
import { controlsBackend } from "../../../../lib/controls/readers/backend.ts";
import { centreOf } from "../../../../lib/desktop/rectangles.ts";
import { test } from "../../../../mod.ts";
import { gallery } from "../../../support/controls/gallery.ts";

// deno-fmt-ignore
const ROLES = ["button", "textbox", "option", "treeitem", "tab", "link", "menuitem", "row", "columnheader"];

test(
  "controlAt gives the control that a click would hit",
  { gallery },
  async ({ gallery: { window } }) => {
    await window.activate();
    const [backend, remaining] = [controlsBackend(), countdown({})];
    const root = await backend.open(remaining)(window.id);
    const [hits, misses] = [new Set(), []];
    for (const control of await withDescendants([root], { limit: 2 })) {
      const area = ROLES.includes(control.role) && await control.area("body");
      if (!area) continue;
      const hit = await backend.controlAt(centreOf(area.bounds), remaining);
      if (hit.key === control.key) hits.add(control.role);
      else misses.push(await control.name());
    }
    assertArrayIncludes([...hits], ROLES);
    // One is disabled, and the other lies under another control.
    assertEquals(misses, ["Sleeping", "Covered"]);
  },
);
