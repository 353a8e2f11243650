import type { CDPSession } from "puppeteer-core";
import { now } from "../base/clock.ts";
import { tryPoll } from "../base/wait.ts";
import type { DevTools, Tab } from "./devtools.ts";

// Both scripts run in an isolated world, where the page cannot see them or
// replace what they call. The first title element is the one that counts, so
// the mark gets its own and the page's is not touched.
const ADD_MARK = `(mark) => {
  const root = document.documentElement;
  if (!root || document.title.startsWith(mark)) return;
  const title = document.title;
  const svg = "http://www.w3.org/2000/svg";
  const marks = globalThis.marks ??= {};
  const element = (marks[mark] ??= {
    element: document.createElementNS(root.namespaceURI === svg ? svg : "http://www.w3.org/1999/xhtml", "title"),
    title,
  }).element;
  element.textContent = mark + title;
  (document.head ?? root).prepend(element);
}`;

// A title that the page set in the meantime went into the mark's element, and is passed on.
const REMOVE_MARK = `(mark) => {
  const { element, title } = globalThis.marks?.[mark] ?? {};
  if (!element?.isConnected) return;
  delete globalThis.marks[mark];
  element.remove();
  const latest = element.textContent.replace(mark, "");
  if (latest !== title) document.title = latest;
}`;

/**
 * A unique prefix for the titles of tabs. The protocol does not name a page's
 * OS window, but the window whose title gains the prefix must be it.
 */
export class TitleMark {
  readonly text: string = `[winrig ${crypto.randomUUID().slice(0, 8)}]`;
  readonly #devtools: DevTools;
  readonly #sessions = new Map<string, Promise<CDPSession>>();
  readonly #busy = new Map<string, Promise<unknown>>();
  readonly #answered = new Set<string>();

  constructor(devtools: DevTools) {
    this.#devtools = devtools;
  }

  /** Whether a tab has yet to respond, as when it shows a modal dialog. */
  get stalled(): boolean {
    return this.#answered.size < this.#sessions.size;
  }

  get used(): boolean {
    return this.#sessions.size > 0;
  }

  isOn({ targetId }: Tab): boolean {
    return this.#sessions.has(targetId);
  }

  /** Returns at once. Call it repeatedly: a page may retitle itself or navigate. */
  addTo(tabs: readonly Tab[]): void {
    for (const tab of tabs) {
      const id = tab.targetId;
      if (this.#busy.has(id)) continue;
      if (!this.#sessions.has(id)) {
        this.#sessions.set(id, this.#devtools.connection.createSession(tab));
      }
      const running = this.#run(id, ADD_MARK).then(() => {
        this.#busy.delete(id);
        this.#answered.add(id);
      });
      this.#busy.set(id, running);
    }
  }

  /**
   * Resolves once the tabs have responded and no window `isShown` with the
   * mark, or else after a timeout. A stalled tab is restored when it resumes.
   */
  async remove(isShown: () => boolean): Promise<void> {
    let left = this.#sessions.size;
    for (const id of this.#sessions.keys()) {
      this.#release(id).then(() => left--);
    }
    const start = now();
    const isDone = (): boolean =>
      (left === 0 && !isShown()) || (this.stalled && now() - start > 1000);
    await tryPoll(() => isDone() || undefined, { timeout: 5000, interval: 10 });
  }

  async #release(id: string): Promise<void> {
    await this.#busy.get(id);
    await this.#run(id, REMOVE_MARK);
    await this.#sessions.get(id)!.then((session) => session.detach())
      .catch(() => {});
  }

  async #run(id: string, script: string): Promise<void> {
    try {
      const session = await this.#sessions.get(id)!;
      const { executionContextId } = await session.send(
        "Page.createIsolatedWorld",
        { frameId: id, worldName: "winrig" },
      );
      await session.send("Runtime.evaluate", {
        contextId: executionContextId,
        expression: `(${script})(${JSON.stringify(this.text)})`,
      });
    } catch {
      // The tab has closed or navigated, and taken the mark with it.
    }
  }
}
