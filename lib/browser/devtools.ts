import type { CDPSession, Connection, Page, Protocol } from "puppeteer-core";
import { TimeoutError, UnsupportedPlatformError } from "../base/errors.ts";
import { awaitReply, timeoutOf, type WaitOptions } from "../base/wait.ts";

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

export type Tab = Protocol.Target.TargetInfo;

/** Where a page is among the browser's tabs and windows. */
export interface Placement {
  /** The browser's number for the window, which is not the system's. */
  readonly windowId: number;
  readonly tab: Tab;
  /** The other tabs of the same window. */
  readonly siblings: readonly Tab[];
  readonly windowCount: number;
}

/** Queries a browser about one page. Nothing here runs in the page, so a busy one cannot stall it. */
export class DevTools {
  private constructor(
    readonly connection: Connection,
    readonly targetId: string,
    /** Rejects if the browser does not reply in time, or the caller's signal aborts. */
    readonly withTimeout: <T>(work: Promise<T>) => Promise<T>,
  ) {}

  static async open(
    action: string,
    page: Page,
    options: WaitOptions,
  ): Promise<DevTools> {
    if (typeof page?.createCDPSession !== "function") {
      throw new TypeError(
        `Cannot ${action}: the argument is not a Puppeteer page`,
      );
    }
    timeoutOf(options);
    options.signal?.throwIfAborted();
    if (page.isClosed()) throw new Error(`Cannot ${action}: it is closed`);
    const withTimeout = <T>(reply: Promise<T>): Promise<T> =>
      awaitReply(reply, options, (timeout) =>
        new TimeoutError(
          `Cannot ${action}: the browser did not answer within ${timeout} ms`,
        ));
    const { connection, targetId } = await withTimeout(identify(action, page));
    return new DevTools(connection, targetId, withTimeout);
  }

  /** The host that the browser is reached at, unless that is loopback or a pipe. */
  get remoteHost(): string | undefined {
    const host = URL.parse(this.connection.url())?.hostname;
    return host && !LOOPBACK.test(host) ? host : undefined;
  }

  /** The pid of the process that owns the windows, whatever launched it. */
  async browserPid(): Promise<number> {
    const { processInfo } = await this.withTimeout(
      this.connection.send("SystemInfo.getProcessInfo"),
    );
    return processInfo.find(({ type }) => type === "browser")?.id ?? 0;
  }

  async isHeadless(): Promise<boolean> {
    const { product, userAgent } = await this.withTimeout(
      this.connection.send("Browser.getVersion"),
    );
    if (/Headless/.test(product + userAgent)) return true;
    // --user-agent hides it from Browser.getVersion.
    const { commandLine } = await this.withTimeout(
      this.connection.send("SystemInfo.getInfo")
        // It fails when the graphics process does.
        .catch(() => ({ commandLine: "" })),
    );
    return /\s"?--headless(?![\w-])/.test(commandLine);
  }

  /** `undefined` once the page has closed. */
  async placement(): Promise<Placement | undefined> {
    const tabs = await this.#targets("page");
    const windowIds = await this.withTimeout(
      Promise.all(
        tabs.map(({ targetId }) =>
          this.connection.send("Browser.getWindowForTarget", { targetId })
            // It has just closed, or is a page without a window.
            .then(({ windowId }) => windowId, () => undefined)
        ),
      ),
    );
    const index = tabs.findIndex(({ targetId }) => targetId === this.targetId);
    const windowId = windowIds[index];
    if (windowId === undefined) return undefined;
    return {
      windowId,
      tab: tabs[index]!,
      siblings: tabs.filter((_, n) => n !== index && windowIds[n] === windowId),
      windowCount: new Set(windowIds.filter((id) => id !== undefined)).size,
    };
  }

  /**
   * Whether the page's tab is its window's active one, if the browser says. Only
   * recent versions do, and they do not say which page is in which tab.
   */
  async reportsActive(): Promise<boolean | undefined> {
    // In one request, or a page that changed its title would match only a duplicate.
    const targets = await this.#targets("page", "tab");
    const page = targets.find(({ targetId }) => targetId === this.targetId);
    const answers = new Set(
      targets
        .filter(({ type, url, title }) =>
          type === "tab" && url === page?.url && title === page.title
        )
        .map((tab) => tab.embedderData?.tabActive as boolean | undefined),
    );
    return answers.size === 1 ? [...answers][0] : undefined;
  }

  async #targets(...types: string[]): Promise<Tab[]> {
    const filter = types.map((type) => ({ type }));
    const { targetInfos } = await this.withTimeout(
      this.connection.send("Target.getTargets", { filter }),
    );
    // A prerendered page has a subtype, and no tab of its own.
    return targetInfos.filter((tab) =>
      types.includes(tab.type) && !tab.subtype
    );
  }
}

async function identify(
  action: string,
  page: Page,
): Promise<{ connection: Connection; targetId: string }> {
  const session: CDPSession = await page.createCDPSession();
  try {
    const connection = session.connection();
    if (connection === undefined) {
      throw new UnsupportedPlatformError(
        `Cannot ${action}: it needs Chrome, Edge or Chromium over the DevTools protocol, not WebDriver BiDi`,
      );
    }
    const { targetInfo } = await session.send("Target.getTargetInfo");
    return { connection, targetId: targetInfo.targetId };
  } finally {
    await session.detach().catch(() => {});
  }
}
