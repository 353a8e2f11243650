import type { Browser, Page } from "puppeteer-core";
import { isWindows } from "../base/platform.ts";
import { quote } from "../base/text.ts";
import type { WaitOptions } from "../base/wait.ts";
import { listWindows } from "../desktop/find.ts";
import { type DesktopWindow, withCachedIdentity } from "../desktop/window.ts";
import { processName } from "../process/tree.ts";
import { DevTools, type Placement } from "./devtools.ts";
import { TitleMark } from "./title_mark.ts";

export interface Located extends Placement {
  readonly window: DesktopWindow;
}

// So that a window's tabs are marked at most once.
const knownWindows = new WeakMap<Browser, Map<number, DesktopWindow>>();

/** The browser's own windows, without its menus, bubbles and dialogs. */
function framesOf(pid: number): DesktopWindow[] {
  const className = isWindows ? "Chrome_WidgetWin_1" : undefined;
  return listWindows({ pid, className, visible: "any" })
    .filter((window) => !window.owner && window.title !== "");
}

/** Follows one page to its window and tab. Disposal leaves the page as it was. */
export class Lookup implements AsyncDisposable {
  readonly action: string;
  readonly devtools: DevTools;
  readonly #pid: number;
  readonly #known: Map<number, DesktopWindow>;
  #mark: TitleMark;
  #headful = false;

  private constructor(
    action: string,
    devtools: DevTools,
    pid: number,
    browser: Browser,
  ) {
    this.action = action;
    this.devtools = devtools;
    this.#pid = pid;
    this.#known = knownWindows.getOrInsert(browser, new Map());
    this.#mark = new TitleMark(devtools);
  }

  static async start(
    action: string,
    page: Page,
    options: WaitOptions,
  ): Promise<Lookup> {
    const devtools = await DevTools.open(action, page, options);
    const pid = await devtools.browserPid();
    return new Lookup(action, devtools, pid, page.browser());
  }

  /** Gives `undefined` if it is too early to tell. Throws if there can be no window. */
  async locate(): Promise<Located | undefined> {
    const placement = await this.devtools.placement();
    if (!placement) throw new Error(`Cannot ${this.action}: it is closed`);
    let window = this.#known.get(placement.windowId);
    if (!window?.exists) {
      window = withCachedIdentity(await this.#identify(placement));
    }
    if (window === undefined) return undefined;
    this.#known.set(placement.windowId, window);
    return { ...placement, window };
  }

  async #identify(placement: Placement): Promise<DesktopWindow | undefined> {
    const frames = framesOf(this.#pid);
    const shown = frames.filter(({ visible }) => visible);
    // On Windows a headless browser has a window too, titled but hidden.
    if (shown.length === 0) await this.#requireHeadful();
    if (frames.length === 0) return this.#requireLocal();
    // The pid of a browser elsewhere may be another program's here.
    const isOnlyOne = placement.windowCount === 1 && shown.length === 1;
    if (isOnlyOne && !this.devtools.remoteHost) return shown[0];
    // The window shows the title of its active tab, whichever that is.
    const marked = frames.find(({ title }) => title.includes(this.#mark.text));
    if (!marked) this.#mark.addTo([placement.tab, ...placement.siblings]);
    return marked;
  }

  /** Whether the page is its window's active tab. Focus emulation changes nothing that this reads. */
  async isActiveTab({ tab, siblings, window }: Located): Promise<boolean> {
    if (siblings.length === 0) return true;
    const said = await this.devtools.reportsActive();
    if (said !== undefined) return said;
    // A mark that other tabs carry too would prove nothing.
    if (siblings.some((sibling) => this.#mark.isOn(sibling))) {
      await this.#unmark();
    }
    if (window.title.includes(this.#mark.text)) return true;
    this.#mark.addTo([tab]);
    return false;
  }

  /** For a message that quotes a title while the mark is on. */
  withoutMark(message: string): string {
    return message.replaceAll(this.#mark.text, "");
  }

  whyNotFound(): string {
    if (this.#mark.stalled) {
      return "the page does not answer; it may be showing a dialog";
    }
    return this.#mark.used
      ? "no window of the browser shows the page's title"
      : `the browser (pid ${this.#pid}) has no window on this desktop; ` +
        "it may be on another machine, in a container or on another display";
  }

  async #requireHeadful(): Promise<void> {
    this.#headful ||= !await this.devtools.isHeadless();
    if (this.#headful) return;
    throw new Error(
      `Cannot ${this.action}: the browser is headless, and so has no window. ` +
        "Launch it with { headless: false }",
    );
  }

  #requireLocal(): undefined {
    const host = this.devtools.remoteHost;
    const sign = processName(this.#pid) === undefined
      ? `no process here has its pid, ${this.#pid}`
      : host && `it is at ${quote(host)}`;
    if (!sign) return;
    throw new Error(
      `Cannot ${this.action}: the browser is on another machine or in a container (${sign})`,
    );
  }

  async #unmark(): Promise<void> {
    const mark = this.#mark;
    if (!mark.used) return;
    this.#mark = new TitleMark(this.devtools);
    await mark.remove(() =>
      framesOf(this.#pid).some(({ title }) => title.includes(mark.text))
    );
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#unmark();
  }
}
