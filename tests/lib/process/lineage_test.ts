import { assertEquals } from "@std/assert";
import { Lineage } from "../../../lib/process/lineage.ts";
import { treeOf } from "../../../lib/process/linux/job.ts";
import { parseStat } from "../../../lib/process/linux/table.ts";

const record = (pid, creatorPid, started, group = 0) => ({
  pid,
  creatorPid,
  started: BigInt(started),
  group,
  name: `p${pid}`,
});
const pids = (records) => records.map(({ pid }) => pid);

Deno.test("a process that got a dead parent's pid is not the parent", () => {
  const lineage = new Lineage([
    record(4, 0, 1),
    record(8, 4, 50),
    record(12, 8, 20),
    record(16, 12, 30),
    record(20, 8, 60),
  ]);
  assertEquals(lineage.parent(12), undefined);
  assertEquals(pids(lineage.ancestors(16)), [12]);
  assertEquals(pids(lineage.ancestors(20)), [8, 4]);
  assertEquals(pids(lineage.descendants(4)), [8, 20]);
});

Deno.test("a parent may start in the same clock tick as its child", () => {
  assertEquals(
    new Lineage([record(4, 0, 7), record(8, 4, 7)]).parent(8).pid,
    4,
  );
});

Deno.test("pids that form a loop end the walk", () => {
  const lineage = new Lineage([
    record(4, 8, 7),
    record(8, 4, 7),
    record(12, 12, 7),
  ]);
  assertEquals(pids(lineage.ancestors(4)), [8]);
  assertEquals(pids(lineage.descendants(4)), [8]);
  assertEquals(lineage.parent(12), undefined);
});

Deno.test("a chain of 50,000 processes is walked without recursion", () => {
  const chain = Array.from(
    { length: 50_000 },
    (_, index) => record(index + 1, index, index),
  );
  assertEquals(new Lineage(chain).descendants(1).length, 49_999);
});

const stat = (name, state, threads) =>
  `77 (${name}) ${state} 5 70 70 0 -1 0 0 0 0 0 0 0 0 0 20 0 ${threads} 0 123456 0 0\n`;

Deno.test("a name in /proc/PID/stat cannot pass for other fields", () => {
  assertEquals(parseStat(stat("a) Z 1 (\nb", "S", 1)), {
    pid: 77,
    name: "a) Z 1 (\nb",
    creatorPid: 5,
    group: 70,
    started: 123456n,
  });
});

Deno.test("a zombie has exited, unless other threads of it still run", () => {
  assertEquals(parseStat(stat("a", "Z", 1)), undefined);
  assertEquals(parseStat(stat("a", "Z", 3)).pid, 77);
});

Deno.test("a Linux tree takes in children, and the groups that its members lead", () => {
  const orphanOfSubgroup = record(5, 1, 0, 30);
  const stranger = record(40, 2, 0, 2);
  const stats = [
    orphanOfSubgroup,
    record(2, 1, 0, 2),
    record(20, 1, 0, 10),
    record(30, 20, 0, 30),
    record(35, 20, 0, 2),
    stranger,
  ];
  assertEquals(pids(treeOf([10], stats)), [5, 20, 30, 35]);
});
