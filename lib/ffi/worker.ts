import { untracked } from "../base/tracker.ts";
import { ComError, Win32Error } from "./errors.ts";
import type { Handler, WorkerMessage } from "./serve.ts";

/**
 * The source of a worker that serves `H`, as `deno task workers` bundles it. It
 * runs from a `data:` URL, since a worker made from a file needs `--allow-read`.
 */
export type WorkerScript<H> = string & { readonly handler?: H };

interface RequestOptions<Event> {
  onEvent?: (event: Event) => void;
  /** Whether the request stops the process from exiting. Defaults to `true`. */
  keepAlive?: boolean;
}

/** Gives a native error its class and its fields back. Its stack stays the worker's. */
function restoreError({ value, fields }: WorkerMessage): unknown {
  const type = Object.entries({ ComError, Win32Error })
    .find(([name]) => name === fields?.name)?.[1];
  if (!type) return value;
  return Object.assign(Object.setPrototypeOf(value, type.prototype), fields);
}

/**
 * A thread for native calls that block or belong to one thread. It starts with
 * the first request, answers requests in order, and lets the process exit
 * while it has none.
 */
export class NativeWorker<Request, Reply, Event = never> implements Disposable {
  readonly #script: string;
  readonly #pending: (PromiseWithResolvers<Reply> & RequestOptions<Event>)[] =
    [];
  #thread: Worker | undefined;
  #referenced = true;

  constructor(script: WorkerScript<Handler<Request, Reply, Event>>) {
    this.#script = script;
  }

  /** Rejects if the handler throws, or if the thread ends first. */
  request(
    request: Request,
    { onEvent, keepAlive = true }: RequestOptions<Event> = {},
  ): Promise<Reply> {
    (this.#thread ??= untracked(() => this.#start())).postMessage(request);
    const reply = Promise.withResolvers<Reply>();
    this.#pending.push({ ...reply, onEvent, keepAlive });
    this.#updateKeepAlive();
    return reply.promise;
  }

  #start(): Worker {
    const url = `data:text/javascript,${encodeURIComponent(this.#script)}`;
    const thread = new Worker(url, { type: "module" });
    this.#referenced = true;
    thread.onmessage = ({ data }: MessageEvent<WorkerMessage>) => {
      const { kind, value } = data;
      if (kind === "event") return this.#pending[0]?.onEvent?.(value as Event);
      if (kind === "reply") this.#pending.shift()?.resolve(value as Reply);
      else this.#pending.shift()?.reject(restoreError(data));
      this.#updateKeepAlive();
    };
    thread.onerror = (event) => {
      event.preventDefault();
      this.#stop(`${event.message}, at ${event.filename}:${event.lineno}`);
    };
    return thread;
  }

  #updateKeepAlive(): void {
    const referenced = this.#pending.some(({ keepAlive }) => keepAlive);
    // Deno counts refs and unrefs, so neither may be repeated.
    if (!this.#thread || referenced === this.#referenced) return;
    // Deno keys a Worker's ref and unref by a nameless symbol. node:worker_threads
    // has them in public, but takes four times as long to start a thread.
    const key = Object.getOwnPropertySymbols(Worker.prototype)
      .find((symbol) => !symbol.description);
    if (key) {
      Reflect.get(this.#thread, key).call(this.#thread, referenced);
      this.#referenced = referenced;
    } else if (this.#pending.length === 0) this[Symbol.dispose]();
  }

  #stop(reason: string): void {
    this.#thread?.terminate();
    this.#thread = undefined;
    for (const { reject } of this.#pending.splice(0)) reject(new Error(reason));
  }

  /** Ends the thread. A later request starts another. */
  [Symbol.dispose](): void {
    this.#stop("the worker was terminated");
  }
}
