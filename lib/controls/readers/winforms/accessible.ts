// The accessible objects of a WinForms window, asked one thing at a time.
// MSAA is the one API that every version of WinForms gives for every control.
import type { Point } from "../../../desktop/input/backend.ts";
import { contains } from "../../../desktop/rectangles.ts";
import { exists } from "../../../desktop/win32/facts.ts";
import { WorkerPool } from "../../../desktop/worker_pool.ts";
import { gone } from "../../model/errors.ts";
import { explainFailure } from "../accessibility/requests.ts";
import { clientBounds, clientPoint, type Edges } from "../messages/areas.ts";
import type { Channel } from "../messages/channel.ts";
import type { NativeWindow } from "../messages/native_window.ts";
import script from "./questions.gen.ts";
import type { Answer, Question, Step, Topic } from "./questions.worker.ts";

const pool = new WorkerPool(script);

// Few enough that one request stays short, so a long grid is not taken for a hang.
const QUESTIONS_PER_REQUEST = 100;

type Queued = PromiseWithResolvers<Answer> & { question: Question };

/** The questions of each attempt that have yet to be sent, each once. */
const queues = new WeakMap<Channel, Map<string, Queued>>();

/** As with messages, those of one turn of the event loop go to the worker together. */
function enqueue(channel: Channel, question: Question): Promise<Answer> {
  if (!queues.has(channel)) {
    queues.set(channel, new Map());
    process.nextTick(() => flush(channel));
  }
  const [queue, key] = [queues.get(channel)!, JSON.stringify(question)];
  if (!queue.has(key)) queue.set(key, { question, ...Promise.withResolvers() });
  return queue.get(key)!.promise;
}

async function flush(channel: Channel): Promise<void> {
  const queue = queues.get(channel)!;
  const take = (count: number): Queued[] =>
    queue.entries().take(count).toArray().map(([key, queued]) => {
      queue.delete(key);
      return queued;
    });
  while (queue.size > 0) {
    const batch = take(QUESTIONS_PER_REQUEST);
    const questions = batch.map(({ question }) => question);
    try {
      const answers = await pool
        .request(questions, questions[0]!.window, channel.remaining)
        .catch(explainFailure);
      // Without its window, an object answers as if it were empty.
      const windows = new Set(questions.map(({ window }) => window));
      if (!windows.values().every(exists)) throw gone();
      batch.forEach(({ resolve }, at) => resolve(answers[at]));
    } catch (error) {
      for (const { reject } of [...batch, ...take(queue.size)]) reject(error);
    }
  }
  queues.delete(channel);
}

/** The way to an object. It holds nothing, so each answer is what the program says now. */
export class Accessible {
  readonly #window: NativeWindow;
  readonly #path: readonly Step[];

  constructor(window: NativeWindow, path: readonly Step[] = []) {
    this.#window = window;
    this.#path = path;
  }

  /** Child ids start at 1. */
  child(id: number): Accessible {
    return this.#then(id);
  }

  async children(): Promise<Accessible[]> {
    const length = await this.childCount();
    return Array.from({ length }, (_, at) => this.child(at + 1));
  }

  get parent(): Accessible {
    return this.#then("parent");
  }

  get focused(): Accessible {
    return this.#then("focus");
  }

  /** The object at a point of the screen. */
  async at(point: Point): Promise<Accessible> {
    // The program may count the screen in other units.
    const { x, y } = clientPoint(this.#window.id, point);
    const [left = 0, top = 0] = await this.#rootLocation();
    return this.#then({ x: left + x, y: top + y });
  }

  /** A `ROLE_SYSTEM_` constant, or 0. */
  role(): Promise<number> {
    return this.#number({ about: "role" });
  }

  /** The `STATE_SYSTEM_` bits. */
  state(): Promise<number> {
    return this.#number({ about: "state" });
  }

  async childCount(): Promise<number> {
    return Math.max(await this.#number({ about: "childCount" }), 0);
  }

  name(): Promise<string> {
    return this.#text({ about: "name" });
  }

  value(): Promise<string> {
    return this.#text({ about: "value" });
  }

  /** A property of UI Automation. Older versions of WinForms give none. */
  property(id: number): Promise<unknown> {
    return this.#ask({ about: "property", id });
  }

  async select(flags: number): Promise<void> {
    await this.#ask({ about: "select", flags });
  }

  /** In the window's client area and the program's own units. `undefined` if it is out of view. */
  async edges(): Promise<Edges | undefined> {
    const [[x = 0, y = 0, width = 0, height = 0], [left = 0, top = 0]] =
      await Promise.all([this.#location(), this.#rootLocation()]);
    if (width <= 0 || height <= 0) return undefined;
    return {
      left: x - left,
      top: y - top,
      right: x - left + width,
      bottom: y - top + height,
    };
  }

  #then(step: Step): Accessible {
    return new Accessible(this.#window, [...this.#path, step]);
  }

  #ask(topic: Topic): Promise<Answer> {
    const { id: window, channel } = this.#window;
    return enqueue(channel, { ...topic, window, path: this.#path });
  }

  async #number(topic: Topic): Promise<number> {
    const answer = await this.#ask(topic);
    return typeof answer === "number" ? answer : 0;
  }

  async #text(topic: Topic): Promise<string> {
    const answer = await this.#ask(topic);
    return typeof answer === "string" ? answer : "";
  }

  async #location(): Promise<number[]> {
    return await this.#ask({ about: "location" }) as number[] ?? [];
  }

  #rootLocation(): Promise<number[]> {
    return new Accessible(this.#window).#location();
  }
}

/** Whether a point of the screen is within `edges` of `window`. */
export function isWithin(
  window: NativeWindow,
  edges: Edges | undefined,
  point: Point,
): boolean {
  return edges !== undefined && contains(clientBounds(window.id, edges), point);
}
