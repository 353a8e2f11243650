import { assertEquals } from "@std/assert";
import { describeOutput, drawTree } from "../../../lib/application/report.ts";
import { fedOutput } from "../../support/process/output.ts";

Deno.test("a character split between two reads is whole, and a cut one is marked", () => {
  const { output, feed } = fedOutput();
  feed([0x61, 0xc3]);
  assertEquals(output.text(false), "a");
  feed([0xa9, 0xc3]);
  output.close();
  assertEquals(output.text(false), "aé\ufffd");
});

Deno.test("half a line never matches while more may come", () => {
  const { output, feed } = fedOutput();
  const search = output.lineSearch(/^port \d+$/g);
  feed("starting\r\nport 80");
  assertEquals(search(false), undefined);
  feed("80\r");
  assertEquals(search(false), undefined);
  feed("\nport 1");
  assertEquals(search(false), "port 8080");
  assertEquals(output.lineSearch("port 1")(true), "port 1");
});

Deno.test("a message shows only the last of a long output", () => {
  const stdout = Array.from({ length: 100 }, (_, index) => `line ${index}\n`)
    .join("");
  const lines = describeOutput({ stdout, stderr: "" }).split("\n");
  assertEquals([lines.length, lines[1], lines[2], lines.at(-1)], [
    22,
    "  stdout, last part:",
    "    line 80",
    "    line 99",
  ]);
});

Deno.test("a tree is drawn with its orphans at the top level", () => {
  const tree = drawTree([
    { pid: 3, parentPid: 2, name: "child\n" },
    { pid: 2, parentPid: 1, name: "app" },
    { pid: 4, parentPid: undefined, name: "orphan" },
  ]);
  assertEquals(tree, [
    "app (pid 2)",
    "  child\\u000a (pid 3)",
    "orphan (pid 4)",
  ]);
});
