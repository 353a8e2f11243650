import { now } from "../../lib/base/clock.ts";
import { application, desktop, setUp, within } from "../../mod.ts";
import { assertScreenshot } from "../../visual.ts";
import { gallery } from "../support/controls/gallery.ts";
import { dotnetProgram } from "../support/dotnet.ts";
import { baselines, updating } from "../support/visual.ts";
import { duration, judge } from "./measure.ts";

const [UNCHANGED, CHANGED] = [200, 50];
const CHARACTERS = ".,'`il:-";

const PROGRAMS = {
  "Win32 form": { gallery },
  "Notepad": { desktop, app: application("notepad", { closeTimeout: 0 }) },
  "WinForms": { app: dotnetProgram("Looks", "WinForms") },
  "WPF": { app: dotnetProgram("Looks", "WPF") },
};

/** Checks once, so that no retry hides a wrong verdict. */
async function passes(window, mask) {
  try {
    await assertScreenshot(window, "trial", { mask, timeout: 0 });
    return true;
  } catch (error) {
    if (!/pixels differ/.test(error.message)) throw error;
    return false;
  }
}

async function trial(name, needs) {
  await using values = await setUp({ ...needs, baselines });
  const window = values.gallery?.window ?? await values.app.window();
  const ui = within(window);
  await ui.getByRole("textbox").first().click();
  await window.type("Hill");
  // Notepad's status bar gives the caret's column, which would give a change away.
  const mask = name === "Notepad" ? [ui.getByRole("status")] : [];
  await updating(() => assertScreenshot(window, "trial", { mask }));

  const times = [];
  let [failed, passed] = [0, 0];
  while (times.length < UNCHANGED) {
    const start = now();
    if (!await passes(window, mask)) failed++;
    times.push((now() - start) * 1000);
  }
  for (let round = 0; round < CHANGED; round++) {
    await window.type(CHARACTERS[round % CHARACTERS.length]);
    if (await passes(window, mask)) passed++;
    await window.press("Backspace");
    await assertScreenshot(window, "trial", { mask });
  }
  const median = duration(times.sort((a, b) => a - b)[UNCHANGED / 2]);
  console.log(`\nassertScreenshot, ${name} with a focused field: ${median}`);
  judge(`failures in ${UNCHANGED} comparisons`, failed, 0);
  judge(`passes after ${CHANGED} changes of one character`, passed, 0);
}

export async function screenshots() {
  for (const [name, needs] of Object.entries(PROGRAMS)) {
    await trial(name, needs);
  }
}
