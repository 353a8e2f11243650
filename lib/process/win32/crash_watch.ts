import { keepAlive } from "../../base/clock.ts";
import { untracked } from "../../base/tracker.ts";
import type { OwnedHandle } from "../../ffi/handle.ts";
import { NativeWorker } from "../../ffi/worker.ts";
import {
  INVALID_HANDLE_VALUE,
  kernel32,
  KernelHandle,
} from "../../win32/kernel32.ts";
import {
  JOBOBJECT_ASSOCIATE_COMPLETION_PORT,
  JobObjectAssociateCompletionPortInformation,
  kernel32Jobs,
} from "../../win32/kernel32_jobs.ts";
import { type Crash, exceptionName } from "../crash.ts";
import script from "./job_port.gen.ts";
import { FLUSH, type NewProcess, STOP } from "./job_port.ts";
import { exitCodeOf, imageNameOf } from "./table.ts";
import { isWine } from "./wine.ts";

// One port and one worker serve all the jobs of this thread.
const worker = new NativeWorker(script);
const watches = new Map<bigint, CrashWatch>();
const flushes: (() => void)[] = [];
let port: bigint | undefined;
let listening: Promise<void>;
let lastKey = 0n;

/** Notes how each process of one job ends. */
export class CrashWatch implements Disposable {
  readonly #key = ++lastKey;
  readonly #running = new Map<number, OwnedHandle>();
  readonly #crashes: Crash[] = [];
  #job: OwnedHandle | undefined;

  /** Resolves once the worker listens, since a process that ends before that is missed. */
  static async open(): Promise<CrashWatch> {
    using held = new DisposableStack();
    const watch = held.use(new CrashWatch());
    await flush();
    held.move();
    return watch;
  }

  private constructor() {
    port ??= openPort();
    if (watches.size === 0) {
      listening = worker.request(port, {
        keepAlive: false,
        onEvent: (event) =>
          event === "flushed" ? flushes.shift()?.() : CrashWatch.#adopt(event),
      });
      // A flush passes the error on.
      listening.catch(() => {});
    }
    watches.set(this.#key, this);
  }

  /** Call it while `job` is still empty. */
  attachTo(job: OwnedHandle): void {
    const { bytes } = JOBOBJECT_ASSOCIATE_COMPLETION_PORT.create({
      CompletionKey: this.#key,
      CompletionPort: port,
    });
    kernel32.SetInformationJobObject(
      job.value,
      JobObjectAssociateCompletionPortInformation,
      bytes,
      bytes.length,
    );
    this.#job = job;
  }

  static #adopt({ key, pid, handle }: NewProcess): void {
    const process = untracked(() => KernelHandle.own(handle));
    const watch = watches.get(key);
    // The process may have gone before it was opened, and its pid have been reused.
    if (
      !watch || watch.#running.has(pid) || !mayBeInJob(process, watch.#job!)
    ) {
      return process[Symbol.dispose]();
    }
    watch.#running.set(pid, process);
    watch.#noteExits();
  }

  #noteExits(): void {
    for (const [pid, process] of this.#running) {
      const code = exitCodeOf(process);
      if (code === undefined) continue;
      using ended = process;
      this.#running.delete(pid);
      const cause = exceptionName(code);
      if (cause === undefined) continue;
      const name = imageNameOf(ended);
      // Wine lists a process that it could not create, such as a disabled debugger.
      if (name === undefined && isWine()) continue;
      this.#crashes.push({ pid, name: name ?? "unknown", code, cause });
    }
  }

  async crashes(): Promise<readonly Crash[]> {
    if (watches.has(this.#key)) await flush();
    this.#noteExits();
    return this.#crashes;
  }

  [Symbol.dispose](): void {
    if (!watches.delete(this.#key)) return;
    for (const process of this.#running.values()) process[Symbol.dispose]();
    this.#running.clear();
    if (watches.size === 0) post(STOP);
  }
}

function openPort(): bigint {
  // A worker that still listens would delay the exit.
  addEventListener("unload", () => post(STOP));
  return kernel32Jobs.CreateIoCompletionPort(INVALID_HANDLE_VALUE, 0n, 0n, 1);
}

function post(message: number): void {
  kernel32Jobs.PostQueuedCompletionStatus(port!, message, 0n, null);
}

/** Resolves once the worker has passed on all that the port has had. */
async function flush(): Promise<void> {
  using _alive = keepAlive();
  const { promise, resolve } = Promise.withResolvers<void>();
  flushes.push(resolve);
  post(FLUSH);
  await Promise.race([promise, listening]);
}

/** Wine wants more access than Windows to tell, and its refusal counts as yes. */
function mayBeInJob(process: OwnedHandle, job: OwnedHandle): boolean {
  const answer = new Int32Array(1);
  return !kernel32Jobs.IsProcessInJob(process.value, job.value, answer) ||
    answer[0] !== 0;
}
