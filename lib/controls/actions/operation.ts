// The wait around every action, read and assertion.
import { TimeoutError } from "../../base/errors.ts";
import {
  countdown,
  timeoutOf,
  tryPoll,
  type WaitOptions,
} from "../../base/wait.ts";
import type { Step } from "../../base/step.ts";
import { explainObstacles } from "../../desktop/describe.ts";
import { backend } from "../../desktop/platform.ts";
import type { ReadWindow } from "../model/backend.ts";
import type { Control } from "../model/control.ts";
import { Impossible, NotReady } from "../model/errors.ts";
import { listControls } from "../query/explain.ts";
import { controlsBackend } from "../readers/platform.ts";
import {
  noWindow,
  type Query,
  readScope,
  type Resolution,
  resolve,
} from "../query/resolve.ts";
import { whereLine } from "../query/scope.ts";
import { NotResponding, type Remaining } from "../../desktop/worker_pool.ts";

const POLL_INTERVAL = 10;

/** One call of a locator's method. */
export class Operation {
  readonly query: Query;
  readonly step: Step;
  /** Completes "Cannot …". */
  readonly action: string;
  #remaining: Remaining;
  readonly #timeout: number;
  /** The window of the control that was last found, to name in an error. */
  #window: number | undefined;

  constructor(query: Query, action: string, options: WaitOptions, step: Step) {
    this.query = query;
    this.step = step;
    this.#timeout = timeoutOf(options);
    this.action = action;
    this.#remaining = countdown(options);
  }

  readonly remaining: Remaining = () => this.#remaining();

  /** From here on, the program can be asked things even after an abort. */
  startCleanUp(): void {
    this.#remaining = () => ({ timeout: 0 });
  }

  /** Adds to what a report says of this step. */
  addToTitle(text: string): void {
    this.step.setTitle(this.action + text);
  }

  /** A reader of windows, for one attempt. */
  open(): ReadWindow {
    return controlsBackend().open(this.remaining);
  }

  resolve(): Promise<Resolution> {
    return resolve(this.query, this.open());
  }

  /** The one control that matches now. */
  async one(resolution?: Resolution): Promise<Control> {
    let { matches, whyNone } = resolution ?? await this.resolve();
    // While a page replaces another, both may show. The same twice is no such moment.
    if (matches.length > 1) {
      const keys = matches.map(({ key }) => key).join();
      ({ matches, whyNone } = await this.resolve());
      if (matches.length > 1) {
        const reason = `${matches.length} controls match`;
        const list = await listControls("matches", matches);
        throw matches.map(({ key }) => key).join() === keys
          ? new Impossible(
            `${reason}; narrow it with a name, filter() or nth()${list}`,
          )
          : new NotReady(reason, () => Promise.resolve(list));
      }
    }
    if (matches.length === 0) throw whyNone();
    this.#window = matches[0]!.window;
    return matches[0]!;
  }

  /** What a snapshot shows: the one match, or every window of a bare scope. */
  async subjects(): Promise<Control[]> {
    const { scope, selectors } = this.query;
    if (selectors.length > 0) return [await this.one()];
    const windows = (await readScope(scope, this.open())).flat();
    if (windows.length === 0) throw noWindow(scope);
    return windows;
  }

  /** Repeats `attempt` for as long as it throws `NotReady`, and there is time. */
  async until<T>(attempt: () => Promise<T>): Promise<T> {
    let obstacle: NotReady | undefined;
    const outcome = await tryPoll(async () => {
      try {
        return { value: await attempt() };
      } catch (error) {
        // A wait inside the attempt may have used up the time.
        const mayRepeat = error instanceof NotReady && this.remaining().timeout;
        if (!mayRepeat) throw error;
        obstacle = error;
      }
    }, { ...this.remaining(), interval: POLL_INTERVAL });
    if (!outcome) throw obstacle;
    return outcome.value;
  }

  /** The error that the user gets for `thrown`. */
  async explain(thrown: unknown): Promise<unknown> {
    const { action, query: { scope } } = this;
    if (thrown instanceof Impossible) {
      const [reason, ...lines] = thrown.message.split(/(?=\n)/);
      return new thrown.kind(
        `Cannot ${action}: ${reason}${whereLine(scope, this.#window)}${
          lines.join("")
        }`,
      );
    }
    if (!(thrown instanceof NotReady || thrown instanceof NotResponding)) {
      return thrown;
    }
    return new TimeoutError(
      `Cannot ${action} ${await this.describeWait(thrown)}`,
    );
  }

  /** As in `within 5000 ms: it is disabled`, with the lines that go below. */
  async describeWait(obstacle: NotReady | NotResponding): Promise<string> {
    const window = obstacle.window ?? this.#window;
    // An elevated program may look as if it lacked the control.
    const { locked, elevated } = window ? backend().obstacles!(window) : {};
    const reason = explainObstacles({ locked, elevated }) ?? obstacle.message;
    // The program may be gone by now, which must not replace the error.
    const details = obstacle instanceof NotReady &&
      await obstacle.details?.().catch(() => "");
    return `within ${this.#timeout} ms: ${reason}` +
      whereLine(this.query.scope, window) + (details || "");
  }
}
