import { declarationOf } from "./library.ts";
import { addressOf } from "./loader.ts";

/** The worker's end of the message channel. */
export interface WorkerPort {
  postMessage(message: unknown): void;
  onmessage: ((event: MessageEvent) => void) | null;
  close(): void;
}

/** Some of a library's functions, for {@linkcode startWorker}. */
export type Lent<Functions> = { readonly functions?: Functions } & {
  readonly bindings: [key: string, address: string, signature: unknown][];
};

/** Names the functions of `library` that a worker will call. */
export function lend<L extends object, Key extends keyof L & string>(
  library: L,
  ...keys: Key[]
): Lent<Pick<L, Key>> {
  const { file, bindings } = declarationOf(library)!;
  return {
    bindings: keys.map((key) => {
      const { name = key, parameters, result } = bindings[key]!;
      const address = Deno.UnsafePointer.value(addressOf(file, name));
      return [key, `${address}`, { parameters, result }];
    }),
  };
}

/**
 * Runs `main` on a thread of its own, which can block or own a window.
 *
 * `main` travels as source text in a `data:` URL, which needs no permission
 * beyond FFI and works wherever winrig was loaded from. So it can use nothing
 * but its parameters and globals, and not `using`. The lent functions ignore
 * `fails`. `data` travels as JSON; send anything else as a message.
 */
export function startWorker<
  const Libraries extends Record<string, Lent<unknown>>,
  Data,
>(
  libraries: Libraries,
  data: Data,
  main: (
    libraries: {
      [Name in keyof Libraries]: NonNullable<Libraries[Name]["functions"]>;
    },
    data: Data,
    port: WorkerPort,
  ) => unknown,
): Worker {
  const source = `(${main})((${bindLent})(${JSON.stringify(libraries)}), ${
    JSON.stringify(data)
  }, self);`;
  return new Worker(`data:text/javascript,${encodeURIComponent(source)}`, {
    type: "module",
  });
}

// Deno counts refs and unrefs, so neither may be repeated.
const unreferenced = new WeakSet<Worker>();

/**
 * Decides whether `worker` stops the process from exiting. Returns `false` if
 * this Deno cannot, and an idle worker must then be ended.
 */
export function setKeepsAlive(worker: Worker, keepsAlive: boolean): boolean {
  // Deno keys a Worker's ref and unref by a nameless symbol. node:worker_threads
  // has them in public, but takes four times as long to start a thread.
  const key = Object.getOwnPropertySymbols(Worker.prototype)
    .find((symbol) => !symbol.description);
  if (!key) return false;
  if (keepsAlive === unreferenced.has(worker)) {
    Reflect.get(worker, key).call(worker, keepsAlive);
    unreferenced[keepsAlive ? "delete" : "add"](worker);
  }
  return true;
}

function bindLent(libraries: Record<string, Lent<unknown>>): unknown {
  return Object.fromEntries(
    Object.entries(libraries).map(([name, { bindings }]) => [
      name,
      Object.fromEntries(bindings.map(([key, address, signature]) => {
        const pointer = new Deno.UnsafeFnPointer(
          Deno.UnsafePointer.create(BigInt(address)) as never,
          signature as Deno.ForeignFunction,
        );
        return [key, pointer.call.bind(pointer)];
      })),
    ]),
  );
}
