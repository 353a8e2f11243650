// The worker that sends messages. A send has no time limit here: only its
// return shows that the program is done with the memory that it was given.
import { bindInWorker, NativeWorker } from "../../../ffi/worker.ts";
import { INFINITE, kernel32 } from "../../../win32/kernel32.ts";
import { SMTO_ERRORONEXIT, user32 } from "../../../win32/user32.ts";
import { user32Controls } from "../../../win32/user32_controls.ts";

interface Message {
  readonly window: number;
  readonly message: number;
  readonly wParam: number;
}

export type Call =
  /** Windows copies a buffer to the program and back, for messages below `WM_USER`. */
  | Message & { kind: "send"; lParam: number | Uint8Array | Uint16Array }
  /** A message that fills a buffer with text, and returns its length. */
  | Message & { kind: "text"; capacity: number }
  /** Sends each result back as the next `lParam`, until one is 0. */
  | Message & { kind: "walk"; lParam: number; limit: number }
  /** Sends many, and waits only for the last, which is ten times as fast. */
  | Omit<Message, "wParam"> & {
    kind: "burst";
    parameters: readonly (readonly [wParam: number, lParam: number])[];
  }
  | { kind: "focus"; window: number };

/** `undefined` if the window has gone, or may not be sent the message. */
export type Answer =
  | { result: number; buffer?: Uint8Array | Uint16Array; results?: number[] }
  | undefined;

export function createSender(): NativeWorker<readonly Call[], Answer[]> {
  return NativeWorker.create({
    kernel32: bindInWorker(kernel32, "GetCurrentThreadId"),
    user32: bindInWorker(
      user32,
      "AttachThreadInput",
      "GetWindowThreadProcessId",
      "SendMessageTimeoutW",
    ),
    more: bindInWorker(user32Controls, "SendNotifyMessageW", "SetFocus"),
    INFINITE,
    SMTO_ERRORONEXIT,
  }, (calls: readonly Call[], imports): Answer[] => {
    const { kernel32, user32, more } = imports;
    const result = new BigInt64Array(1);
    const unsigned = (value: number): bigint =>
      BigInt.asUintN(64, BigInt(value));
    const handleOf = ({ window }: Call): bigint => unsigned(window | 0);
    let scratch = new Uint16Array(0);

    function send(
      call: Extract<Call, { message: number }>,
      wParam: number,
      lParam: number | Uint8Array | Uint16Array,
    ): number | undefined {
      const isAnswered = user32.SendMessageTimeoutW(
        handleOf(call),
        call.message,
        unsigned(wParam),
        typeof lParam === "number"
          ? BigInt(lParam)
          : Deno.UnsafePointer.value(Deno.UnsafePointer.of(lParam)),
        imports.SMTO_ERRORONEXIT,
        // Windows reads the timeout as a signed number.
        imports.INFINITE >>> 1,
        result,
      );
      return isAnswered ? Number(result[0]) : undefined;
    }

    return calls.map((call): Answer => {
      switch (call.kind) {
        case "send": {
          const { wParam, lParam } = call;
          const result = send(call, wParam, lParam);
          const buffer = typeof lParam === "number" ? undefined : lParam;
          return result === undefined ? undefined : { result, buffer };
        }
        case "text": {
          // Some messages are not told the size, and their text may have grown.
          const size = call.capacity + 0x10000;
          if (scratch.length < size) scratch = new Uint16Array(size * 2);
          const result = send(call, call.wParam, scratch);
          if (result === undefined) return undefined;
          return { result, buffer: scratch.slice(0, Math.max(result | 0, 0)) };
        }
        case "walk": {
          const results = [];
          let next: number | undefined = call.lParam;
          while (next && results.length < call.limit) {
            results.push(next);
            next = send(call, call.wParam, next);
          }
          return next === undefined ? undefined : { result: next, results };
        }
        case "burst": {
          let isQueued = true;
          for (const [wParam, lParam] of call.parameters.slice(0, -1)) {
            isQueued &&= more.SendNotifyMessageW(
              handleOf(call),
              call.message,
              unsigned(wParam),
              BigInt(lParam),
            ) !== 0;
          }
          const result = send(call, ...call.parameters.at(-1)!);
          return isQueued && result !== undefined ? { result } : undefined;
        }
        case "focus": {
          // Only a thread that shares a window's input queue can focus it.
          const ours = kernel32.GetCurrentThreadId();
          const theirs = user32.GetWindowThreadProcessId(handleOf(call), null);
          if (!user32.AttachThreadInput(ours, theirs, 1)) return undefined;
          more.SetFocus(handleOf(call));
          user32.AttachThreadInput(ours, theirs, 0);
          return { result: 0 };
        }
      }
    });
  });
}
