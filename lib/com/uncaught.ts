// Deno ends a program on an uncaught error without an `unload` event.

/**
 * Calls `onFatal` if nothing handles `event`, an `error` or `unhandledrejection`
 * that is being dispatched. A later listener may still handle it, and no
 * listener can ask to be last. But Deno reads `defaultPrevented` after them all.
 */
export function whenFatal(event: Event, onFatal: () => void): void {
  Object.defineProperty(event, "defaultPrevented", {
    configurable: true,
    get(): boolean {
      const handled = Reflect.get(Event.prototype, "defaultPrevented", event);
      const isOver = event.eventPhase === Event.NONE;
      if (isOver && !handled && !survives(event)) onFatal();
      return handled;
    },
  });
}

/** The REPL goes on after an error, and Node's handlers get a rejection after the listeners. */
function survives({ type }: Event): boolean {
  if (/\$deno\$(repl|jupyter)\./.test(Deno.mainModule)) return true;
  return type === "unhandledrejection" &&
    (process.listenerCount("unhandledRejection") > 0 ||
      process.listenerCount("uncaughtException") > 0 ||
      process.hasUncaughtExceptionCaptureCallback());
}
