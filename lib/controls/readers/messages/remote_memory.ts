// Windows copies the buffers of its own messages between processes, but not
// those of the common controls, which need memory inside the program.
import { explainObstacles } from "../../../desktop/describe.ts";
import { exists, pidOf } from "../../../desktop/win32/facts.ts";
import { win32Codes } from "../../../ffi/codes.ts";
import {
  type MemoryOptions,
  ProcessMemory,
} from "../../../process/win32/memory.ts";
import { gone, Impossible } from "../../model/errors.ts";
import type { Channel } from "./channel.ts";
import type { NativeWindow } from "./native_window.ts";

/**
 * A block of memory in the program of a window. Disposal frees it as soon as
 * the program has answered the messages that point into it.
 */
export class RemoteMemory extends ProcessMemory {
  readonly #channel: Channel;

  constructor(
    { id, channel }: NativeWindow,
    size: number,
    options?: MemoryOptions,
  ) {
    const errorOf = (call: string, code: number): Error => {
      const isDenied = call === "OpenProcess" &&
        code === win32Codes.ERROR_ACCESS_DENIED;
      if (isDenied && exists(id)) {
        return new Impossible(
          `access to the program is denied: it belongs to another user, or ${
            explainObstacles({ elevated: true })
          }`,
        );
      }
      return code === win32Codes.ERROR_NOT_ENOUGH_MEMORY
        ? new Impossible(`the program has no ${size} bytes of memory to spare`)
        : gone();
    };
    super(pidOf(id), size, { ...options, errorOf });
    this.#channel = channel;
  }

  override [Symbol.dispose](): void {
    this.#channel.whenOver(() => super[Symbol.dispose]());
  }
}
