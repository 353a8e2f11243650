import { getHeapStatistics } from "node:v8";
import { now } from "../../lib/base/clock.ts";
import { launch, within } from "../../mod.ts";
import { startPeer } from "../support/peer.ts";
import { program } from "../support/programs.ts";
import { ask, judge, judgeGrowth, medians, report } from "./measure.ts";

// Even, so that each side leaves the form as it found it.
const TIMES = 20;

export async function timed(
  work: (index: number) => Promise<unknown>,
  times = 1,
) {
  const start = now();
  for (let index = 0; index < times; index++) await work(index);
  return (now() - start) * 1000 / times;
}

export async function show(name: string, ...args: string[]) {
  const app = await launch(program(name), { args });
  await (await app.window({}, { timeout: 60_000 })).activate();
  return app;
}

async function actions(isBusy: boolean) {
  await using form = await show("bench_controls", ...isBusy ? ["busy"] : []);
  await using c = startPeer(program("bench_controls"), [`${form.pid}`]);
  const ui = within(form);
  const box = ui.getByRole("checkbox", { name: "Bold" });
  const works = {
    click: [
      "Find and click a button, until the program has it",
      () => ui.getByRole("button", { name: "Apply" }).click(),
    ],
    fill: [
      "Fill a text box and read it back",
      (i) =>
        ui.getByRole("textbox", { name: "Name" }).fill(i % 2 ? "Ada" : "Grace"),
    ],
    check: [
      "Check a box and read it back",
      (i) => i % 2 ? box.uncheck() : box.check(),
    ],
    select: [
      "Select a combo box's item",
      (i) =>
        ui.getByRole("combobox", { name: "Colour" }).selectOption(
          i % 2 ? "Red" : "Blue",
        ),
    ],
    snapshot: ["Snapshot 13 controls", () => ui.snapshot()],
  };
  for (const [name, [title, work]] of Object.entries(works)) {
    if (isBusy && name !== "fill" && name !== "select") continue;
    const times = await medians({
      winrig: () => timed(work, TIMES),
      C: () => ask(c, name, TIMES),
    });
    report(isBusy ? `${title}, on a busy form` : title, times);
    judge("ratio to C", times.winrig / times.C, 3);
  }
}

export async function readRows(ui, count: number) {
  const rows = await ui.getByRole("table", { name: "Virtual" }).rows();
  const isRight = rows.length === count &&
    rows.every((row, r) =>
      row.length === 4 && row.every((cell, c) => cell === `r${r}c${c}`)
    );
  if (!isRight) throw new Error("The rows are wrong");
}

async function rows() {
  await using gallery = await show("gallery");
  await using c = startPeer(program("bench_controls"), [`${gallery.pid}`]);
  const times = await medians({
    winrig: () => timed(() => readRows(within(gallery), 1000)),
    "C, cell by cell": () => ask(c, "rows", 1),
  }, 5);
  report("Read 1,000 rows of 4 cells", times);
  judge("ratio to C", times.winrig / times["C, cell by cell"], 0.4);
}

/** The bytes that `work` allocates, collected or not, which bounds what it holds. */
export async function allocated(work: () => Promise<unknown>) {
  const before = getHeapStatistics().total_allocated_bytes;
  await work();
  return getHeapStatistics().total_allocated_bytes - before;
}

async function costsAt(scale: number) {
  const find = (ui) => () => ui.getByRole("button", { name: "Ask" }).text();
  await using long = await show("gallery", `rows=${1000 * scale}`);
  const read = () => readRows(within(long), 1000 * scale);
  const tables = await medians({
    "time to read the rows": () => timed(read),
    "memory to read the rows": () => allocated(read),
    "time to find a button beside them": () => timed(find(within(long)), 5),
  }, 5);
  await using crowded = await show(
    "gallery",
    "rows=0",
    `buttons=${100 * scale}`,
  );
  const snapshot = () => within(crowded).snapshot();
  return {
    ...tables,
    ...await medians({
      "time to find one of the buttons": () => timed(find(within(crowded))),
      "time to snapshot them": () => timed(snapshot),
      "memory to snapshot them": () => allocated(snapshot),
    }, 5),
  };
}

export async function controls() {
  await actions(false);
  await actions(true);
  await rows();
  judgeGrowth(await costsAt(1), await costsAt(10));
}
