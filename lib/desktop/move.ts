import { checkOptions } from "../base/arguments.ts";
import { now } from "../base/clock.ts";
import { countdown, type WaitOptions } from "../base/wait.ts";
import { BOUNDS_KEYS, checkCoordinates } from "./arguments.ts";
import type { Bounds, WindowFacts } from "./backend.ts";
import { backend, capability } from "./platform.ts";
import { changeState, describeBounds, goneError, request } from "./requests.ts";

// Bounds have settled once a window that responds has kept them for this long.
const SETTLE_TIME = 100;

/** The largest difference in the values that `wanted` has. */
function distance(bounds: Bounds, wanted: Partial<Bounds>): number {
  return Math.max(
    ...BOUNDS_KEYS.map((key) =>
      Math.abs(bounds[key] - (wanted[key] ?? bounds[key]))
    ),
  );
}

export async function move(
  window: WindowFacts,
  to: Partial<Bounds>,
  options: WaitOptions,
): Promise<void> {
  checkOptions(to, BOUNDS_KEYS, "bounds");
  checkCoordinates(to);
  const remaining = countdown(options);
  const requestBounds = capability("requestBounds", "move a window");
  const system = backend();
  if (!window.exists) throw goneError("move", window);
  if (system.state(window.id) !== "normal") {
    await changeState(window, "normal", options);
    options = remaining();
  }

  let seen = window.bounds;
  let sentFrom = seen;
  let steadySince = now();
  let tolerance = 0;
  function send(): void {
    const { x = seen.x, y = seen.y } = to;
    const { width = seen.width, height = seen.height } = to;
    requestBounds(window.id, { x, y, width, height });
    sentFrom = seen;
    steadySince = now();
  }
  await request(window, {
    verb: "move",
    send,
    async followUp() {
      // A program that arrives on a monitor of another DPI rescales itself
      // before it responds again, so bounds count only between two responses.
      const bounds = system.bounds(window.id);
      const responds = await system.isResponding?.(window.id) ?? true;
      const after = system.bounds(window.id);
      if (!bounds || !after || !responds || distance(bounds, after) > 0) {
        steadySince = now();
      } else if (distance(bounds, seen) > 0) {
        seen = bounds;
        steadySince = now();
      } else if (now() - steadySince >= SETTLE_TIME) {
        if (distance(seen, sentFrom) > 0) send();
        else tolerance = system.rounding?.(window.id) ?? 0;
      }
    },
    isDone: () => distance(seen, to) <= tolerance,
    describeActual: () => `it has ${describeBounds(window.bounds)}`,
  }, options);
}
