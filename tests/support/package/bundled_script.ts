// A user's script, which the test task bundles. Each job needs other workers.
import { openTestWindow } from "../../../lib/desktop/test_window.ts";
import * as w from "../../../mod.ts";

const [job, subject] = Deno.args;
w.setDefaultTimeout(120_000);

if (job === "lock") {
  using mutex = w.NamedMutex.create(subject);
  const waiting = mutex.acquire();
  console.log("waiting");
  using _guard = await waiting;
  console.log("locked");
} else if (job === "window") {
  const waiting = w.waitForWindow({ title: subject });
  await using _shown = await openTestWindow({ title: subject });
  console.log((await waiting).title);
} else if (job === "clipboard") {
  await using values = await w.setUp({ clipboard: w.clipboard });
  await values.clipboard.writeText(subject);
  console.log(await values.clipboard.readText());
} else {
  const ui = w.within({ pid: Number(subject) });
  console.log(JSON.stringify(
    job === "table"
      ? await ui.getByRole("table").last().rows()
      : await ui.getByRole("menuitem").first().text(),
  ));
}
