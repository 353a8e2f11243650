import { assertEquals, assertNotEquals, assertRejects } from "@std/assert";
import puppeteer from "puppeteer-core";
import {
  assertPageForeground,
  bringToFront,
  windowOf,
} from "../../../browser.ts";
import { desktop } from "../../../fixtures/desktop.ts";
import { timeoutOf } from "../../../lib/base/wait.ts";
import { browserCommand } from "../../../lib/browser/command.ts";
import { findBrowser, thisMachine } from "../../../lib/browser/executable.ts";
import { createProfile } from "../../../lib/browser/profile.ts";
import { test } from "../../../harness.ts";
import { ancestors } from "../../../process.ts";
import { startXvfb } from "../../support/x11/programs.ts";

/** Has Puppeteer start a browser, through a launcher that stays in between. */
async function launchWithPuppeteer(extraArgs = [], extraEnv = {}) {
  await using held = new AsyncDisposableStack();
  const { path: profile } = held.use(await createProfile());
  const { args, env } = await browserCommand({
    os: "linux",
    isRoot: Deno.uid() === 0,
    profile,
  }, extraArgs);
  const executablePath = `${profile}/launcher`;
  Deno.writeTextFileSync(
    executablePath,
    '#!/bin/sh\n"$REAL_BROWSER" "$@"\nexit\n',
    { mode: 0o700 },
  );
  const REAL_BROWSER = findBrowser(thisMachine(), undefined);
  const chrome = held.use(
    await puppeteer.launch({
      timeout: timeoutOf({}),
      executablePath,
      args,
      ignoreDefaultArgs: true,
      env: { ...Deno.env.toObject(), ...env, ...extraEnv, REAL_BROWSER },
    }),
  );
  const [page] = await chrome.pages();
  return Object.assign(held.move(), { chrome, page });
}

test("a browser that winrig did not start", { desktop }, async (_, t) => {
  await using launched = await launchWithPuppeteer();
  const { chrome, page } = launched;

  async function connect() {
    const connected = await puppeteer.connect({
      browserWSEndpoint: chrome.wsEndpoint(),
    });
    const [page] = await connected.pages();
    const connection = (await page.createCDPSession()).connection();
    return {
      page,
      connection,
      [Symbol.asyncDispose]: () => connected.disconnect(),
    };
  }

  await t.step("is found behind its launcher", async () => {
    const { pid } = await windowOf(page);
    assertNotEquals(pid, chrome.process().pid);
    assertEquals(ancestors(pid)[0].pid, chrome.process().pid);
  });

  await t.step("is found through a connection", async () => {
    await using second = await connect();
    assertEquals(
      (await windowOf(second.page)).id,
      (await windowOf(page)).id,
    );
    await bringToFront(second.page);
    await assertPageForeground(page);
  });

  // What a browser elsewhere would answer: a pid that means nothing here.
  for (
    const [pid, url, sign] of [
      [
        0x7fffffff,
        "ws://127.0.0.1:1/",
        "no process here has its pid, 2147483647",
      ],
      [Deno.ppid, "ws://lab.invalid:9222/", 'it is at "lab.invalid"'],
    ]
  ) {
    await t.step(`is on another machine if ${sign}`, async () => {
      await using remote = await connect();
      const send = remote.connection.send.bind(remote.connection);
      remote.connection.url = () => url;
      remote.connection.send = (method, ...rest) =>
        method === "SystemInfo.getProcessInfo"
          ? Promise.resolve({ processInfo: [{ type: "browser", id: pid }] })
          : send(method, ...rest);
      await assertRejects(
        () => windowOf(remote.page),
        Error,
        `the browser is on another machine or in a container (${sign})`,
      );
    });
  }
});

Deno.test("a headless browser is an error that says so, whatever its user agent", async () => {
  for (
    const args of [["--headless=new"], ["--headless", "--user-agent=Disguise"]]
  ) {
    await using launched = await launchWithPuppeteer(args);
    for (const call of [windowOf, bringToFront, assertPageForeground]) {
      await assertRejects(
        () => call(launched.page),
        Error,
        "the browser is headless",
      );
    }
  }
});

Deno.test("a browser on another display is an error that says so", async () => {
  await using elsewhere = await startXvfb();
  await using launched = await launchWithPuppeteer([], elsewhere.env);
  await assertRejects(
    () => windowOf(launched.page, { timeout: 200 }),
    Error,
    "has no window on this desktop",
  );
});
