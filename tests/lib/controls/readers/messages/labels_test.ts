import { assertEquals } from "@std/assert";
import { scaleEdges } from "../../../../../lib/controls/readers/messages/areas.ts";
import {
  groupAround,
  labelsOf,
} from "../../../../../lib/controls/readers/messages/labels.ts";

const at = (role, x, y, width = 80, height = 20) => ({
  role,
  bounds: { x, y, width, height },
});

function labelIndex(siblings, index) {
  const labels = [...labelsOf(siblings, index)].find(({ length }) => length);
  return labels?.length === 1
    ? siblings.indexOf(labels[0])
    : labels
    ? "tie"
    : -1;
}

Deno.test("a field's label is beside or above it, whatever the tab order", () => {
  // WinForms stacks controls in the reverse of the order that they were added in.
  const form = [
    at("textbox", 100, 40),
    at("text", 10, 40),
    at("textbox", 100, 10),
    at("text", 10, 10),
  ];
  assertEquals([labelIndex(form, 0), labelIndex(form, 2)], [1, 3]);
  assertEquals(labelIndex([at("textbox", 10, 30), at("text", 10, 10)], 0), 1);
});

Deno.test("text beyond another control, after the field or far off is no label", () => {
  assertEquals(
    labelIndex(
      [at("text", 0, 0), at("textbox", 100, 0), at("textbox", 200, 0)],
      2,
    ),
    -1,
  );
  assertEquals(labelIndex([at("text", 100, 0), at("textbox", 0, 0)], 1), -1);
  assertEquals(labelIndex([at("text", 0, 0), at("textbox", 200, 300)], 1), -1);
});

Deno.test("the label of the line above is not a field's own", () => {
  const form = [0, 30].flatMap((
    y,
  ) => [at("textbox", 100, y), at("text", 30, y)]);
  assertEquals([labelIndex(form, 0), labelIndex(form, 2)], [1, 3]);
});

Deno.test("of a label beside and one above, the tab order chooses, or nothing does", () => {
  const [field, beside, above] = [
    at("textbox", 100, 30),
    at("text", 10, 30),
    at("text", 100, 8),
  ];
  assertEquals(labelIndex([above, beside, field], 2), 1);
  assertEquals(labelIndex([beside, above, field], 2), 1);
  assertEquals(labelIndex([field, beside, above], 0), "tie");
});

Deno.test("a control belongs to the smallest group around it", () => {
  const groups = [at("group", 0, 0, 300, 300), at("group", 10, 10, 100, 100)];
  const controls = [
    at("radio", 20, 20),
    at("radio", 200, 200),
    at("radio", 400, 0),
    ...groups,
  ];
  assertEquals(
    controls.map((control) => groups.indexOf(groupAround(control, groups))),
    [1, 0, -1, -1, 0],
  );
});

Deno.test("an item of a window that Windows scales to 150% is scaled too", () => {
  assertEquals(scaleEdges({ left: 10, top: 21, right: 100, bottom: 40 }, 1.5), {
    left: 15,
    top: 32,
    right: 150,
    bottom: 60,
  });
});
