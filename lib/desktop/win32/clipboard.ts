import { TimeoutError } from "../../base/errors.ts";
import { quote } from "../../base/text.ts";
import { awaitReply, poll, type WaitOptions } from "../../base/wait.ts";
import { Win32Error } from "../../ffi/errors.ts";
import { fromWide, toWide } from "../../ffi/wide.ts";
import { NativeWorker } from "../../ffi/worker.ts";
import { processName } from "../../process/tree.ts";
import {
  CF_HDROP,
  CF_UNICODETEXT,
  user32,
} from "../../win32/user32_clipboard.ts";
import script from "./clipboard.gen.ts";
import type { ClipboardReply, ClipboardRequest } from "./clipboard.worker.ts";
import { pidOf, toId } from "./facts.ts";
import { decodeFileList, encodeFileList } from "./file_list.ts";

export interface SavedClipboard {
  readonly text: string;
  restore(options: WaitOptions): Promise<void>;
}

/** Says what is wrong with a text, if anything is. */
type Objection = (text: string) => string | undefined;

/** The clipboard, which only one program can have open at a time. */
export class Win32Clipboard implements Disposable {
  readonly #thread = new NativeWorker(script);
  #isWorking = false;
  #disposed = false;

  /** Waits for a text to which there is no `objection`. */
  async readText(
    action: string,
    options: WaitOptions,
    objection?: Objection,
  ): Promise<string> {
    const request = { read: CF_UNICODETEXT };
    return textOf(await this.#request(action, request, options, objection));
  }

  async writeText(
    action: string,
    text: string,
    options: WaitOptions,
  ): Promise<void> {
    const data = new Uint8Array(toWide(text).buffer);
    await this.#request(
      action,
      { write: new Map([[CF_UNICODETEXT, data]]) },
      options,
    );
  }

  async readFiles(action: string, options: WaitOptions): Promise<string[]> {
    const { contents } = await this.#request(
      action,
      { read: CF_HDROP },
      options,
    );
    const data = contents.get(CF_HDROP);
    return data ? decodeFileList(data) : [];
  }

  async writeFiles(
    action: string,
    paths: readonly string[],
    options: WaitOptions,
  ): Promise<void> {
    const write = new Map(
      paths.length > 0 ? [[CF_HDROP, encodeFileList(paths)]] : [],
    );
    await this.#request(action, { write }, options);
  }

  /** Copies the contents, as far as they can be. */
  async save(options: WaitOptions): Promise<SavedClipboard> {
    const saved = await this.#request(
      "save the clipboard",
      { read: "all" },
      options,
    );
    return {
      text: textOf(saved),
      restore: async (options) => {
        // Left alone, it also keeps what could not be copied.
        if (!this.#isWorking && isCurrent(saved)) return;
        await this.#request(
          "restore the clipboard",
          { write: saved.contents },
          options,
        );
      },
    };
  }

  #request(
    action: string,
    request: ClipboardRequest,
    options: WaitOptions,
    objection?: Objection,
  ): Promise<ClipboardReply> {
    let reply: ClipboardReply | undefined;
    const timeoutError = (timeout: number): Error =>
      new TimeoutError(
        `Cannot ${action} within ${timeout} ms: ${
          reply ? objection?.(textOf(reply)) : describeObstacle()
        }`,
      );
    const attempt = async (): Promise<ClipboardReply | undefined> => {
      if (this.#disposed) {
        throw new ReferenceError(
          `Cannot ${action}: its fixture has been torn down`,
        );
      }
      // Opening it for nothing could make another program's Copy fail.
      if (reply && isCurrent(reply)) return undefined;
      reply = undefined;
      // A request in the thread's queue could take effect after its timeout.
      if (this.#isWorking) return undefined;
      reply = await awaitReply(
        this.#send(action, request),
        options,
        timeoutError,
      );
      return reply && !objection?.(textOf(reply)) ? reply : undefined;
    };
    return poll(attempt, options, timeoutError);
  }

  async #send(
    action: string,
    request: ClipboardRequest,
  ): Promise<ClipboardReply | undefined> {
    this.#isWorking = true;
    try {
      return await this.#thread.request(request, { keepAlive: false });
    } catch (cause) {
      if (!(cause instanceof Win32Error)) throw cause;
      throw new Win32Error(cause.call, cause.code, { action, cause });
    } finally {
      this.#isWorking = false;
    }
  }

  [Symbol.dispose](): void {
    this.#disposed = true;
    this.#thread[Symbol.dispose]();
  }
}

function isCurrent({ sequence }: ClipboardReply): boolean {
  return user32.GetClipboardSequenceNumber() === sequence;
}

function textOf({ contents }: ClipboardReply): string {
  const data = contents.get(CF_UNICODETEXT);
  return data
    ? fromWide(new Uint16Array(data.buffer, 0, data.length >> 1))
    : "";
}

function describeObstacle(): string {
  const holder = pidOf(toId(user32.GetOpenClipboardWindow()));
  if (holder !== Deno.pid) return `${describeProgram(holder)} has it open`;
  const owner = describeProgram(pidOf(toId(user32.GetClipboardOwner())));
  return `its contents belong to ${owner}, which does not answer`;
}

/** `pid` is 0 for a program that opened the clipboard without a window. */
function describeProgram(pid: number): string {
  const name = pid !== 0 && processName(pid);
  return name ? `${quote(name)} (pid ${pid})` : "another program";
}
