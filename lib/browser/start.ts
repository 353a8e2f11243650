import { untilAborted } from "../base/clock.ts";
import { TimeoutError } from "../base/errors.ts";
import { quote } from "../base/text.ts";
import { poll, timeoutOf } from "../base/wait.ts";
import type { Application } from "../application/application.ts";
import { launch } from "../application/launch.ts";
import { describeExitCode, describeOutput } from "../application/report.ts";
import { browserCommand } from "./command.ts";
import { findBrowser, thisMachine } from "./executable.ts";
import type { BrowserOptions } from "./options.ts";
import { createProfile } from "./profile.ts";
import { type Browser, loadPuppeteer } from "./puppeteer.ts";
import { snapFolder } from "./snap.ts";

/** A browser that winrig started. Disposal ends its processes and deletes its profile. */
export interface StartedBrowser extends AsyncDisposable {
  readonly browser: Browser;
}

/** For each step of a start, which on a cold machine is slow. */
export function startTimeout(): number {
  return timeoutOf({}, 60_000);
}

/** Starts it through `launch`, not Puppeteer, so that it dies with this process however that ends. */
export async function startBrowser(
  options: BrowserOptions,
  signal: AbortSignal,
): Promise<StartedBrowser> {
  const machine = thisMachine();
  const executable = findBrowser(machine, options.executablePath);
  await using held = new AsyncDisposableStack();
  const { os } = machine;
  const parent = os === "linux" ? await snapFolder(executable) : undefined;
  const { path: profile } = held.use(await createProfile(parent));
  const isRoot = os === "linux" && Deno.uid() === 0;
  const command = await browserCommand(
    { os, isRoot, profile },
    options.args ?? [],
  );
  // A throwaway profile has nothing to save, and a page could object to closing.
  // A browser restarts a helper that crashes, and Puppeteer reports a page's crash.
  const app = held.use(
    await launch(executable, {
      ...command,
      closeTimeout: 0,
      ignoreCrashes: true,
    }),
  );

  const browserWSEndpoint = await waitForEndpoint(app, profile, signal);
  const puppeteer = await loadPuppeteer();
  const browser = await untilAborted(
    // No emulated viewport: the page has the size of its real window.
    puppeteer.connect({ browserWSEndpoint, defaultViewport: null }),
    signal,
  );
  held.defer(() => browser.disconnect());
  // A window that came up later would take the foreground in the middle of a test.
  await app.window({ title: /./ }, { timeout: startTimeout(), signal });
  const owned = held.move();
  return { browser, [Symbol.asyncDispose]: () => owned.disposeAsync() };
}

/** The browser writes its port into the profile, which works through any launcher. */
function waitForEndpoint(
  app: Application,
  profile: string,
  signal: AbortSignal,
): Promise<string> {
  const cannot = `Cannot start the browser ${quote(app.path)}`;
  let emptyListings = 0;
  return poll(
    async () => {
      const text = await Deno.readTextFile(`${profile}/DevToolsActivePort`)
        .catch(() => "");
      const [, port, path] = text.match(/^(\d+)\r?\n(\/\S+)/) ?? [];
      if (path) return `ws://127.0.0.1:${port}${path}`;
      const { exitCode } = app;
      if (exitCode === undefined || app.processes().length > 0) return;
      // Twice, since one listing can miss the child of a launcher that is exiting.
      if (++emptyListings < 2) return;
      throw new Error(
        `${cannot}: it ended with ${describeExitCode(exitCode)}${
          describeOutput(app)
        }`,
      );
    },
    { timeout: startTimeout(), signal },
    (timeout) =>
      new TimeoutError(
        `${cannot}: it opened no DevTools port within ${timeout} ms${
          describeOutput(app)
        }`,
      ),
  );
}
