// WinForms, beside the Win32 programs that the other rows use.
import { launch, within } from "../../mod.ts";
import { assembly, DOTNET_HOST } from "../support/dotnet.ts";
import { allocated, readRows, show, timed } from "./controls.ts";
import { judge, judgeGrowth, medians, report } from "./measure.ts";

const TIMES = 10;
const UNHURRIED = { timeout: 120_000 };

async function showForm(...args: string[]) {
  const app = await launch(DOTNET_HOST, {
    args: [assembly("Orders"), ...args],
  });
  await app.waitForLine("ready", UNHURRIED);
  return app;
}

const WORKS = {
  "Find and click a button": (ui) =>
    ui.getByRole("button", { name: "Apply" }).click(),
  "Fill a text box and read it back": (ui, i) =>
    ui.getByRole("textbox", { name: "Name" }).fill(i % 2 ? "Ada" : "Grace"),
  "Snapshot 13 controls": (ui) => ui.snapshot(),
};

async function actions() {
  await using win32 = await show("bench_controls");
  await using form = await showForm("SmallForm");
  for (const [title, work] of Object.entries(WORKS)) {
    const on = (app) => async () => {
      await (await app.window()).activate();
      return await timed((i) => work(within(app), i), TIMES);
    };
    const times = await medians({ WinForms: on(form), Win32: on(win32) }, 5);
    report(title, times);
    if (title.includes("click")) {
      judge("ratio to Win32", times.WinForms / times.Win32, 5);
    }
  }
}

async function readGrid(app, count: number) {
  const rows = await within(app).getById("grid").rows(UNHURRIED);
  const isRight = rows.length === count &&
    rows.every((row, r) => row.join() === `a${r},b${r},c${r},d${r}`);
  if (!isRight) throw new Error("The rows are wrong");
}

async function rows() {
  await using gallery = await show("gallery");
  await using form = await showForm("LongLists", "1000");
  const times = await medians({
    "DataGridView": () => timed(() => readGrid(form, 1000)),
    "Win32 list view": () => timed(() => readRows(within(gallery), 1000)),
  }, 3);
  report("Read 1,000 rows of 4 cells", times);
  judge("ratio to Win32", times.DataGridView / times["Win32 list view"], 40);
}

async function costsAt(count: number) {
  await using form = await showForm("LongLists", `${count}`);
  const find = () => within(form).getByRole("button", { name: "Done" }).text();
  return await medians({
    "time to read the rows": () => timed(() => readGrid(form, count)),
    "memory to read the rows": () => allocated(() => readGrid(form, count)),
    "time to find a button beside them": () => timed(find, 5),
  }, 3);
}

export async function winforms() {
  await actions();
  await rows();
  judgeGrowth(await costsAt(100), await costsAt(1000));
}
