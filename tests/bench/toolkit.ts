// A toolkit's form and grid, beside the Win32 programs that the other rows use.
import { within } from "../../mod.ts";
import { allocated, readRows, show, timed } from "./controls.ts";
import { judge, judgeGrowth, medians, report } from "./measure.ts";

const TIMES = 10;

const WORKS = {
  "Find and click a button": (ui) =>
    ui.getByRole("button", { name: "Apply" }).click(),
  "Fill a text box and read it back": (ui, i) =>
    ui.getByRole("textbox", { name: "Name" }).fill(i % 2 ? "Ada" : "Grace"),
  "Snapshot 13 controls": (ui) => ui.snapshot(),
};

async function actions({ name, showForm, clickRatio }) {
  await using win32 = await show("bench_controls");
  await using form = await showForm();
  for (const [title, work] of Object.entries(WORKS)) {
    const on = (app) => async () => {
      await (await app.window()).activate();
      return await timed((i) => work(within(app), i), TIMES);
    };
    const times = await medians({ [name]: on(form), Win32: on(win32) }, 5);
    report(title, times);
    if (title.includes("click")) {
      judge("ratio to Win32", times[name] / times.Win32, clickRatio);
    }
  }
}

const reader = ({ readGrid }, app, count: number) => async () => {
  if (!await readGrid(app, count)) throw new Error("The rows are wrong");
};

async function rows(toolkit) {
  await using gallery = await show("gallery");
  await using form = await toolkit.showGrid(1000);
  const times = await medians({
    [toolkit.name]: () => timed(reader(toolkit, form, 1000)),
    "Win32 list view": () => timed(() => readRows(within(gallery), 1000)),
  }, 3);
  report("Read 1,000 rows of 4 cells", times);
  judge("ratio to Win32", times[toolkit.name] / times["Win32 list view"], 40);
}

async function costsAt(toolkit, count: number) {
  await using form = await toolkit.showGrid(count);
  const read = reader(toolkit, form, count);
  const button = within(form).getByRole("button", {
    name: toolkit.buttonBesideGrid,
  });
  return await medians({
    "time to read the rows": () => timed(read),
    "memory to read the rows": () => allocated(read),
    "time to find a button beside them": () => timed(() => button.text(), 5),
  }, 3);
}

/** `toolkit.readGrid` says whether the rows were right. */
export async function compareToolkit(toolkit) {
  await actions(toolkit);
  await rows(toolkit);
  judgeGrowth(await costsAt(toolkit, 100), await costsAt(toolkit, 1000));
}
