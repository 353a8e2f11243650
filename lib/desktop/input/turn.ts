// There is one keyboard and one mouse, so actions that overlap take turns.
import type { AsyncLocalStorage } from "node:async_hooks";
import { untilAborted } from "../../base/clock.ts";

let lastTurn: Promise<unknown> = Promise.resolve();
let turnsEnded = 0;

/** A piece of work that may need the keyboard and the mouse, and then keeps them to its end. */
class Claim implements Disposable {
  isOver = false;
  readonly #turnsEndedAtStart = turnsEnded;
  #turn: Promise<void> | undefined;
  #release: (() => void) | undefined;

  async take(signal?: AbortSignal): Promise<"undisturbed" | "overtaken"> {
    const isFirstCall = !this.#turn;
    await (this.#turn ??= this.#wait(signal));
    return isFirstCall && turnsEnded !== this.#turnsEndedAtStart
      ? "overtaken"
      : "undisturbed";
  }

  #wait(signal?: AbortSignal): Promise<void> {
    const earlier = lastTurn;
    const { promise, resolve } = Promise.withResolvers<void>();
    this.#release = resolve;
    lastTurn = earlier.then(() => promise);
    return untilAborted(earlier.then(() => {}), signal);
  }

  [Symbol.dispose](): void {
    this.isOver = true;
    if (this.#release) turnsEnded++;
    this.#release?.();
  }
}

let claims: AsyncLocalStorage<Claim> | undefined;

/** Runs `work`, in which the first `takeTurn` lasts until `work` ends. Calls nest. */
export async function inOneTurn<T>(work: () => Promise<T>): Promise<T> {
  claims ??= new (process.getBuiltinModule("node:async_hooks")
    .AsyncLocalStorage)();
  if (claims.getStore()?.isOver === false) return await work();
  using claim = new Claim();
  return await claims.run(claim, work);
}

/**
 * Waits for the keyboard and the mouse, within `inOneTurn`. `"overtaken"`: other
 * work has had them since this began, so what was read until now may be stale.
 */
export function takeTurn(
  signal?: AbortSignal,
): Promise<"undisturbed" | "overtaken"> {
  return claims!.getStore()!.take(signal);
}
