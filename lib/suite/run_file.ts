import { existsSync } from "node:fs";
import { join } from "node:path";
import { now, startTimer, untilAborted } from "../base/clock.ts";
import { messageOf } from "../base/text.ts";
import type { Desktop } from "./desktops.ts";

const READ_INTERVAL = 100;
const CHUNK_SIZE = 2 ** 16;
// Deno prints the errors last, so of a longer output the end is kept.
const MAX_OUTPUT_LENGTH = 2 ** 24;

export interface Execution {
  readonly duration: number;
  /** Deno's exit code, or why there is none to trust. */
  readonly ending: number | string;
  readonly junit: string;
  readonly output: string;
}

/** Runs `deno test` on a desktop, and gives `onOutput` what it prints as it does. It never rejects. */
export async function runDenoTest(
  desktop: Desktop,
  args: readonly string[],
  onOutput: (text: string) => void,
  signal: AbortSignal,
): Promise<Execution> {
  const start = now();
  const scratch = join(desktop.folder, crypto.randomUUID());
  const [log, report] = [`${scratch}.log`, `${scratch}.xml`];
  let output = "";
  let junit = "";
  let ending: Execution["ending"];
  try {
    {
      using _reader = follow(log, (text) => {
        output += text;
        if (output.length > 2 * MAX_OUTPUT_LENGTH) {
          output = `…${output.slice(-MAX_OUTPUT_LENGTH)}`;
        }
        onOutput(text);
      });
      ending = await untilAborted(
        desktop.runDeno(["test", `--junit-path=${report}`, ...args], log),
        signal,
      ).catch(messageOf);
    }
    if (existsSync(report)) junit = Deno.readTextFileSync(report);
  } catch (error) {
    ending = messageOf(error);
  }
  return { duration: Math.round(now() - start), ending, junit, output };
}

/** Creates a file, and passes on the text that is added to it. Disposal reads the rest. */
function follow(path: string, onText: (text: string) => void): Disposable {
  Deno.writeTextFileSync(path, "");
  const stack = new DisposableStack();
  const file = stack.use(Deno.openSync(path));
  const decoder = new TextDecoder();
  const buffer = new Uint8Array(CHUNK_SIZE);
  let position = 0;
  function read(): void {
    // Up to its present size, or a program that never stops printing would keep us here.
    const { size } = file.statSync();
    for (let length; position < size && (length = file.readSync(buffer));) {
      position += length;
      onText(decoder.decode(buffer.subarray(0, length), { stream: true }));
    }
  }
  stack.defer(read);
  stack.use(startTimer(READ_INTERVAL, read, { repeat: true }));
  return stack;
}
