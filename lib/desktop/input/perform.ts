import { type Step, step } from "../../base/step.ts";
import { timeoutOf } from "../../base/wait.ts";
import { capability } from "../platform.ts";
import { type Action, Waits } from "./action.ts";
import type { InputBackend } from "./backend.ts";
import { Delivery } from "./delivery.ts";
import { inOneTurn, takeTurn } from "./turn.ts";

/**
 * Runs an action. `aim` throws if input would go astray, and otherwise says
 * which window or control will receive it. Gives `false` if the program has
 * taken the input, but is still at work on it.
 */
export async function perform<Target extends { receiver: number }>(
  action: Action,
  aim: (input: InputBackend, step: Step) => Target,
  work: (
    delivery: Delivery,
    target: Target,
    input: InputBackend,
  ) => void | Promise<void>,
): Promise<boolean> {
  const { verb, window } = action;
  const input = capability("input", `${verb} a window`);
  timeoutOf(action.options);
  return await step(
    () => `${verb} ${window}`,
    action.options,
    (options, step) =>
      inOneTurn(async () => {
        await takeTurn(options.signal);
        const waits = new Waits({ verb, window, options });
        // Input for a busy program would stay queued after a timeout, and take effect later.
        const target = await waits.until(() => {
          const target = aim(input, step);
          return input.responds(target.receiver) ? target : undefined;
        });
        if (!target) {
          throw waits.timeoutError("it is busy, so nothing was sent");
        }
        step.setTarget(() => window.bounds);
        using queue = input.openQueue(target.receiver);
        const delivery = new Delivery(queue, waits, input.marker);
        await work(delivery, target, input);
        return await delivery.finish();
      }),
  );
}
