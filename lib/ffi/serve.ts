// A worker's half of `NativeWorker`.

/** Answers one request on the worker. It may block, and `emit` events meanwhile. */
export type Handler<Request, Reply, Event> = (
  request: Request,
  emit: (event: Event) => void,
) => Reply;

export interface WorkerMessage {
  readonly kind: "event" | "reply" | "error";
  readonly value: unknown;
  /** An error's own fields, such as its code, which cloning leaves out. */
  readonly fields?: { name?: string };
}

/** Answers this thread's requests. A worker exports the result, which gives its script a type. */
export function serve<Request, Reply, Event = never>(
  handler: Handler<Request, Reply, Event>,
): Handler<Request, Reply, Event> {
  const port = self as unknown as MessagePort;
  const post = (message: WorkerMessage): void => port.postMessage(message);
  port.onmessage = ({ data }) => {
    try {
      const value = handler(data, (value) => post({ kind: "event", value }));
      post({ kind: "reply", value });
    } catch (error) {
      post({ kind: "error", value: error, fields: { ...Object(error) } });
    }
  };
  return handler;
}
