import { checkOptions } from "../../base/arguments.ts";
import { checkCoordinates, checkInteger } from "../arguments.ts";
import type { WindowFacts } from "../backend.ts";
import { describeId, rootOf } from "../describe.ts";
import { parseModifiers } from "../keys.ts";
import { backend } from "../platform.ts";
import type { InputBackend, Point } from "./backend.ts";
import type { Delivery } from "./delivery.ts";
import { Modifiers } from "./modifiers.ts";
import { perform } from "./perform.ts";
import {
  checkPointerOptions,
  type ClickOptions,
  type DragOptions,
  type PointerOptions,
  type ScrollOptions,
} from "./pointer_options.ts";
import {
  aimPointer,
  type PointerAction,
  pointIn,
  type Spot,
} from "./target.ts";

/** What the work of a pointer action uses. */
interface Hand {
  readonly delivery: Delivery;
  readonly input: InputBackend;
  readonly modifiers: Modifiers;
}

/** Runs a pointer action with its modifiers held. */
function withPointer(
  action: PointerAction,
  work: (point: Point, hand: Hand) => void | Promise<void>,
): Promise<boolean> {
  const hasModifiers = parseModifiers(action.options.modifiers).length > 0;
  const kind = action.verb === "hover over" ? "movement" : "buttons";
  return perform(
    action,
    (input) => aimPointer(input, action, kind),
    async (delivery, { point }, input) => {
      // The pointer arrives first, as a user's does. Under Wine, a move releases
      // the modifiers, and echoes the old position, which in a click is a drag.
      if ((kind === "buttons" || hasModifiers) && !input.isPointerAt(point)) {
        delivery.send(input.move(point));
        await delivery.catchUp();
        // The program may have reacted to that, or have taken a while.
        point = aimPointer(input, action, kind).point;
      }
      using modifiers = new Modifiers(action, input, delivery);
      await modifiers.holdAt(point);
      await action.spot?.confirm?.();
      await work(point, { delivery, input, modifiers });
      await modifiers.release();
    },
  );
}

/** Gives `false` if the program is still at work on the click. */
export async function click(
  window: WindowFacts,
  options: ClickOptions,
  spot?: Spot,
): Promise<boolean> {
  checkPointerOptions("click", options, ["button", "count"]);
  const { button = "left", count = 1 } = options;
  checkInteger("count", count, 1, 3);
  const action = { verb: "click", window, options, spot };
  return await withPointer(
    action,
    async (at, { delivery, input, modifiers }) => {
      for (let sent = 0; sent < count; sent++) {
        const stroke = modifiers.with(input.click(at, button, sent > 0));
        if (sent > 0) {
          await delivery.makeRoomFor(stroke);
          requireOwnPoint(input, "click", window, at);
        }
        delivery.send(stroke);
      }
    },
  );
}

export async function hover(
  window: WindowFacts,
  options: PointerOptions,
  spot?: Spot,
): Promise<void> {
  checkPointerOptions("hover", options);
  const action = { verb: "hover over", window, options, spot };
  await withPointer(action, (point, { delivery, input }) => {
    delivery.send(input.move(point));
  });
}

/** Throws if the pointer at `point` would act on another program. */
function requireOwnPoint(
  input: InputBackend,
  verb: string,
  window: WindowFacts,
  point: Point,
): void {
  const hit = input.windowAt(point);
  const receiver = input.capturing() || hit;
  // A window may host the content of another process, as with WebView2.
  const isOwn = backend().pid(receiver) === window.pid ||
    rootOf(backend(), receiver) === rootOf(backend(), window.id);
  if (hit !== 0 && isOwn) return;
  const cause = hit === 0
    ? "is off the screen"
    : `belongs to ${describeId(backend(), rootOf(backend(), hit))}`;
  throw new Error(
    `Cannot ${verb} ${window}: the point (${point.x}, ${point.y}) ${cause}`,
  );
}

export async function scroll(
  window: WindowFacts,
  options: ScrollOptions,
  spot?: Spot,
): Promise<void> {
  checkPointerOptions("scroll", options, ["deltaX", "deltaY"]);
  const { deltaX = 0, deltaY = 0 } = options;
  checkInteger("deltaX", deltaX, -10_000, 10_000);
  checkInteger("deltaY", deltaY, -10_000, 10_000);
  if (options.deltaX === undefined && options.deltaY === undefined) {
    throw new TypeError(`Cannot scroll ${window}: give deltaX or deltaY`);
  }
  const action = { verb: "scroll", window, options, spot };
  await withPointer(action, async (at, { delivery, input, modifiers }) => {
    delivery.send(input.move(at));
    for (const [axis, delta] of [["y", deltaY], ["x", deltaX]] as const) {
      // Singly, since many programs move one step for an event of any size.
      for (let notch = 0; notch < Math.abs(delta); notch++) {
        await delivery.catchUp();
        if (notch > 0) delivery.checkTime(`after ${notch} notches`);
        requireOwnPoint(input, "scroll", window, at);
        delivery.send(modifiers.with(input.wheel(at, axis, Math.sign(delta))));
      }
    }
  });
}

export async function drag(
  window: WindowFacts,
  options: DragOptions,
): Promise<void> {
  checkPointerOptions("drag", options, ["to", "button", "steps"]);
  const { to, button = "left", steps = 10 } = options;
  checkInteger("steps", steps, 1, 10_000);
  if (!isWindow(to)) {
    checkOptions(to, ["x", "y"], "a drag's destination");
    checkCoordinates(to);
  }
  const action = { verb: "drag", window, options };
  await withPointer(action, async (from, { delivery, input, modifiers }) => {
    const end = isWindow(to)
      ? dropPoint(input, window, to)
      : pointIn(window.bounds, { x: to.x ?? options.x, y: to.y ?? options.y });
    let point = from;
    action.options.signal?.throwIfAborted();
    try {
      delivery.sendRegardless(modifiers.with(input.buttonDown(point, button)));
      for (let step = 1; step <= steps; step++) {
        const next = {
          x: Math.round(from.x + (end.x - from.x) * step / steps),
          y: Math.round(from.y + (end.y - from.y) * step / steps),
        };
        // Moves that wait in the queue together are merged into one.
        await delivery.catchUp();
        if (step > 1) await modifiers.hold();
        if (step > 1) delivery.checkTime(`after ${step - 1} of ${steps} steps`);
        requireOwnPoint(input, "drag", window, next);
        delivery.send(input.move(next));
        point = next;
      }
      await delivery.catchUp();
      await modifiers.holdAt(point);
    } finally {
      delivery.sendRegardless(modifiers.with(input.buttonUp(point, button)));
    }
  });
}

type Destination = Pick<WindowFacts, "id" | "bounds">;

function isWindow(to: unknown): to is Destination {
  return "bounds" in Object(to);
}

function dropPoint(
  input: InputBackend,
  window: WindowFacts,
  to: Destination,
): Point {
  const system = backend();
  const point = pointIn(to.bounds, {});
  const hit = rootOf(system, input.windowAt(point));
  const isShown = system.visible(to.id) && system.state(hit) !== "minimized";
  if (isShown && hit === rootOf(system, to.id)) return point;
  throw new Error(
    `Cannot drag ${window} to ${to}: that is hidden or covered at its centre`,
  );
}
