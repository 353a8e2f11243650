import { outputDecoder } from "../../../lib/process/encoding.ts";
import { Output } from "../../../lib/process/output.ts";

/** An `Output` whose pipe the test fills, one read for each call of `feed`. */
export function fedOutput(encoding = "auto") {
  const waiting: ArrayLike<number>[] = [];
  const output = new Output((buffer) => {
    const bytes = waiting.shift() ?? [];
    buffer.set(bytes);
    return bytes.length;
  }, outputDecoder("read", encoding));
  const feed = (part: string | ArrayLike<number>) =>
    waiting.push(
      typeof part === "string" ? new TextEncoder().encode(part) : part,
    );
  return { output, feed };
}
