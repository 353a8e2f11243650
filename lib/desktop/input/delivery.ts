import { now, sleep } from "../../base/clock.ts";
import type { Waits } from "./action.ts";
import { arrivalJudge } from "./arrival.ts";
import type { InputQueue, Stroke } from "./backend.ts";

// Enough to keep a program busy, and few enough to stop soon after an abort.
const MAX_KEYS_IN_FLIGHT = 8;
const SETTLE_TIME = 200;
const REST_ROUNDS = 3;

/** Sends input to one program, and waits until that has taken it. */
export class Delivery {
  readonly #queue: InputQueue;
  readonly #waits: Waits;
  readonly #marker: Stroke;
  /** The keys in flight, each with its toggle from before it was sent. */
  readonly #inFlight = new Map<number, boolean>();
  /** For each key, whether its state shows when it is taken. */
  readonly #isVisible = new Map<number, boolean>();
  #sent: "nothing" | "visibly" | "blindly" = "nothing";

  constructor(queue: InputQueue, waits: Waits, marker: Stroke) {
    this.#queue = queue;
    this.#marker = marker;
    this.#waits = waits;
    this.prepare([marker]);
  }

  /** Announces strokes while the queue is empty, so that they can overlap later. */
  prepare(strokes: readonly Stroke[]): void {
    for (const { key } of strokes) {
      if (key === undefined || this.#isVisible.has(key)) continue;
      this.#queue.watchKey(key);
      this.#isVisible.set(key, this.#queue.showsKeys);
    }
  }

  /** Waits until the program is near enough for `stroke` to follow. */
  async makeRoomFor({ key }: Stroke): Promise<void> {
    if (this.#sent === "blindly" || !this.#isVisible.get(key!)) {
      return await this.catchUp();
    }
    // A second press would flip the toggle back.
    const hasRoom = (): boolean =>
      !this.#inFlight.has(key!) && this.#inFlight.size < MAX_KEYS_IN_FLIGHT;
    const gotRoom = await this.#waits.briefly(() => {
      for (const [oldest, before] of this.#inFlight) {
        if (hasRoom() || this.#queue.keyState(oldest).toggled === before) break;
        this.#inFlight.delete(oldest);
      }
      return hasRoom() || void this.#queue.responds();
    });
    if (!gotRoom) await this.catchUp();
  }

  /** Sends, unless the action is aborted. */
  send(stroke: Stroke): void {
    this.#waits.remaining().signal?.throwIfAborted();
    this.sendRegardless(stroke);
  }

  sendRegardless(stroke: Stroke): void {
    const { key, send } = stroke;
    this.prepare([stroke]);
    if (key !== undefined && this.#isVisible.get(key)) {
      this.#inFlight.set(key, this.#queue.keyState(key).toggled);
      if (this.#sent === "nothing") this.#sent = "visibly";
    } else {
      this.#sent = "blindly";
    }
    send();
  }

  /** Waits until the program has taken all that was sent, and is ready for more. */
  async catchUp(): Promise<void> {
    if (await this.finish()) return;
    const queue = this.#queue;
    const isReady = await this.#waits
      .until(() => queue.responds() || !queue.exists() || undefined);
    if (!isReady) throw this.#waits.timeoutError("it stopped taking input");
  }

  /**
   * Waits until the program has handled what it posted to itself, which a
   * repaint waits behind. One that never gets to a repaint is given up on.
   */
  async letSettle(): Promise<void> {
    const queue = this.#queue;
    const end = now() + SETTLE_TIME;
    queue.requestPaint();
    await this.#waits.until(() =>
      // Asking also gives it the processor.
      (queue.responds() && (queue.hasPainted() || now() > end)) ||
      !queue.exists() || undefined
    );
  }

  /** Lets the program and one other run out of messages, which under Wine is when they read the display's events. */
  async letRest(otherResponds: () => boolean): Promise<void> {
    const queue = this.#queue;
    for (let round = 0; round < REST_ROUNDS; round++) {
      await sleep(1);
      await this.#waits.until(() => otherResponds() || undefined);
      await this.#waits.until(() =>
        queue.responds() || !queue.exists() || undefined
      );
    }
  }

  /** Waits until the program has taken all that was sent. Returns false if it is still at work on that. */
  async finish(): Promise<boolean> {
    if (this.#sent === "nothing") return true;
    const queue = this.#queue;
    const judge = arrivalJudge(
      this.#sent === "blindly" && queue.hasPainted(),
      this.#isVisible.get(this.#marker.key!),
    );
    queue.requestPaint();
    const verdict = await this.#waits.until(() => {
      // The response comes last, to show that the handler of the input has returned.
      const keys = this.#observeKeys();
      const painted = queue.hasPainted();
      const responds = queue.responds();
      if (!responds && !queue.exists()) return "handled";
      const verdict = judge({ ...keys, painted, responds, time: now() });
      if (!verdict && painted) queue.requestPaint();
      return verdict;
    });
    if (verdict === "unclear") return await this.#finishByMarker();
    if (!verdict && !this.#observeKeys().pressed) {
      throw this.#waits.timeoutError("it has not taken the input");
    }
    if (verdict === "bypassed") {
      this.#waits.requireNoObstacle();
      for (const key of this.#inFlight.keys()) this.#isVisible.set(key, false);
    }
    this.#inFlight.clear();
    this.#sent = "nothing";
    return verdict !== undefined && verdict !== "busy";
  }

  /** Follows the input with a key whose state shows when it is taken. */
  #finishByMarker(): Promise<boolean> {
    this.#inFlight.clear();
    this.#sent = "nothing";
    this.sendRegardless(this.#marker);
    return this.finish();
  }

  pause(delay: number): Promise<void> {
    return sleep(delay, this.#waits.remaining().signal);
  }

  /** Throws once a timeout that was given has run out. `progress` says how far the action got. */
  checkTime(progress: string): void {
    if (this.#waits.remaining().timeout === 0) {
      throw this.#waits.timeoutError(`time ran out ${progress}`);
    }
  }

  #observeKeys(): { queued: number; pressed: boolean; released?: boolean } {
    let queued = 0;
    let released = true;
    for (const [key, before] of this.#inFlight) {
      const { down, toggled } = this.#queue.keyState(key);
      if (toggled === before) queued++;
      if (down) released = false;
    }
    return this.#sent === "blindly"
      ? { queued, pressed: false }
      : { queued, pressed: queued === 0, released };
  }
}
