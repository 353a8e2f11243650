// A worker's code travels as source text in a `data:` URL, which needs no
// permission beyond FFI and works wherever winrig was loaded from. So it can
// use nothing but its parameters and globals, and not `using`.
import { untracked } from "../base/tracker.ts";
import { declarationOf } from "./library.ts";
import { addressOf } from "./loader.ts";

/** An expression that a worker evaluates once, at its first request. */
export class WorkerValue<T> {
  declare readonly type: T;
  constructor(readonly source: string) {}
}

/** Imports as a worker sees them. All but a `WorkerValue` travel as JSON. */
export type Imported<I> = {
  [Key in keyof I]: I[Key] extends WorkerValue<infer T> ? T : I[Key];
};

function sourceOf(imports: object): string {
  const fields = Object.entries(imports).map(([key, value]) =>
    `${key}: ${
      value instanceof WorkerValue ? value.source : JSON.stringify(value)
    }`
  );
  return `{${fields}}`;
}

/** What `create` returns when it runs on the worker. It can hold state between requests. */
export function inWorker<I extends object, T>(
  imports: I,
  create: (imports: Imported<I>) => T,
): WorkerValue<T> {
  return new WorkerValue(`(${create})(${sourceOf(imports)})`);
}

/** Some functions of `library`, bound on the worker. They ignore `fails`. */
export function bindInWorker<L extends object, Key extends keyof L & string>(
  library: L,
  ...keys: Key[]
): WorkerValue<Pick<L, Key>> {
  const { file, bindings } = declarationOf(library)!;
  const functions = keys.map((key) => {
    const { name = key, parameters, result } = bindings[key]!;
    const address = `${Deno.UnsafePointer.value(addressOf(file, name))}`;
    return { key, address, signature: { parameters, result } };
  });
  return inWorker(
    { functions },
    ({ functions }) =>
      Object.fromEntries(functions.map(({ key, address, signature }) => {
        const code = Deno.UnsafePointer.create(BigInt(address));
        const pointer = new Deno.UnsafeFnPointer(code as never, signature);
        return [key, pointer.call.bind(pointer)];
      })) as unknown as Pick<L, Key>,
  );
}

/** Answers one request on the worker. It may block, and `emit` events meanwhile. */
export type Handler<Request, Reply, Event, Imports> = (
  request: Request,
  imports: Imports,
  emit: (event: Event) => void,
) => Reply;

interface RequestOptions<Event> {
  onEvent?: (event: Event) => void;
  /** Whether the request stops the process from exiting. Defaults to `true`. */
  keepAlive?: boolean;
}

type Message = { kind: "event" | "reply" | "error"; value: never };

function serve(
  handler: Handler<unknown, unknown, unknown, unknown>,
  load: () => unknown,
  port: MessagePort,
): void {
  let imports: unknown;
  const post = (kind: Message["kind"], value: unknown): void =>
    port.postMessage({ kind, value });
  port.onmessage = ({ data }) => {
    try {
      imports ??= load();
      post("reply", handler(data, imports, (event) => post("event", event)));
    } catch (error) {
      post("error", error);
    }
  };
}

/**
 * A thread for native calls that block or belong to one thread. It starts with
 * the first request, answers requests in order, and lets the process exit
 * while it has none.
 */
export class NativeWorker<Request, Reply, Event = never> implements Disposable {
  readonly #source: string;
  readonly #pending: (PromiseWithResolvers<Reply> & RequestOptions<Event>)[] =
    [];
  #thread: Worker | undefined;
  #referenced = true;

  private constructor(source: string) {
    this.#source = source;
  }

  static create<I extends object, Request, Reply, Event = never>(
    imports: I,
    handler: Handler<Request, Reply, Event, Imported<I>>,
  ): NativeWorker<Request, Reply, Event> {
    return new NativeWorker(
      `(${serve})(${handler}, () => (${sourceOf(imports)}), self);`,
    );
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
    const url = `data:text/javascript,${encodeURIComponent(this.#source)}`;
    const thread = new Worker(url, { type: "module" });
    this.#referenced = true;
    thread.onmessage = ({ data: { kind, value } }: MessageEvent<Message>) => {
      if (kind === "event") return this.#pending[0]?.onEvent?.(value);
      this.#pending.shift()?.[kind === "reply" ? "resolve" : "reject"](value);
      this.#updateKeepAlive();
    };
    thread.onerror = (event) => {
      event.preventDefault();
      this.#stop(event.message);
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
