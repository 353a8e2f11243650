// Operates the sample program in reception/, with the real mouse and keyboard.
import { assertEquals } from "@std/assert";
import {
  application,
  assertControl,
  assertForeground,
  assertMutexExists,
  assertStaysForeground,
  desktop,
  fixture,
  getRunningObject,
  launch,
  runningObject,
  session,
  setDefaultTimeout,
  singleInstance,
  test,
  testWindow,
  within,
} from "@winrig/winrig";

setDefaultTimeout(30_000);

const args = ["run", "--allow-ffi", import.meta.resolve("./reception/main.ts")];

const form = fixture({
  name: "reception form",
  needs: { desktop, app: application(Deno.execPath(), { args }) },
  setup: ({ app }) => app.window({ className: "WinrigReception" }),
});

// Stands in for a program that is not installed: its mutex, and its COM object.
const printer = fixture({
  name: "badge printer",
  needs: {
    desktop,
    mutex: singleInstance("WinrigBadgePrinter"),
    entry: runningObject("!WinrigBadgePrinter", {
      printed: [] as string[],
      Print(name: string): void {
        this.printed.push(name);
      },
    }),
  },
  setup: ({ entry }) => entry.object,
});

test(
  "a visitor signs in, and gets a badge",
  { session, printer, form },
  async ({ session, printer, form }) => {
    assertEquals(form.title.startsWith("Administrator:"), session.elevated);

    const ui = within(form);
    await ui.getByLabel("Name").fill("Zoë");
    await ui.getByLabel("Visiting").selectOption("Research");
    await ui.getByLabel("Print a badge").check();
    await assertStaysForeground(form, async () => {
      await ui.getByRole("button", { name: "Sign in" }).click();
      await assertControl(ui.getByLabel("Today").getByRole("option"), {
        text: "Zoë, visiting Research",
      });
    });

    assertEquals(printer.printed, ["Zoë"]);
    using reception = getRunningObject("!WinrigReception");
    assertEquals(reception.get("Visitors"), ["Zoë"]);
  },
);

test(
  "a second copy brings the first to the front, and exits",
  { form, other: testWindow() },
  async ({ form, other }) => {
    await assertMutexExists("Global\\WinrigReception", { access: "everyone" });
    await other.activate();

    await using second = await launch(Deno.execPath(), { args });
    await second.waitForLine("Reception is already running.");
    assertEquals((await second.wait()).code, 1);
    await assertForeground(form);
  },
);
