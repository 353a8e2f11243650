import { TimeoutError } from "../base/errors.ts";
import { quote } from "../base/text.ts";
import type { WaitOptions } from "../base/wait.ts";
import { NamedMutex } from "../mutex/named_mutex.ts";
import { foregroundWindow } from "./find.ts";
import { backend } from "./platform.ts";

const RESTORE_TIMEOUT = 2000;

/** Waits for exclusive use of this desktop. Disposal restores the foreground and releases the lock. */
export async function lockDesktop(
  options: WaitOptions,
): Promise<AsyncDisposable> {
  const name = backend().desktopName();
  await using held = new AsyncDisposableStack();
  const mutex = held.use(
    NamedMutex.create(`${backend().lockNamespace}\\winrig.desktop.${name}`),
  );
  try {
    held.use(await mutex.acquire(options));
  } catch (cause) {
    if (options.signal?.aborted || !(cause instanceof TimeoutError)) {
      throw cause;
    }
    throw new TimeoutError(
      `Cannot get a turn at the desktop ${
        quote(name)
      } within ${options.timeout} ms: ` +
        "another test still has it, perhaps the one that started this process",
      { cause },
    );
  }
  held.use(saveForeground());
  return held.move();
}

/** Disposal activates the window that is in front now. */
export function saveForeground(): AsyncDisposable {
  const earlier = foregroundWindow();
  return {
    async [Symbol.asyncDispose](): Promise<void> {
      // The desktop's own background can be in front, but cannot be activated.
      if (!earlier?.visible || !backend().list().includes(earlier.id)) return;
      // It is another program's window: if it refuses, the test is not at fault.
      await earlier.activate({ timeout: RESTORE_TIMEOUT }).catch(() => {});
    },
  };
}
