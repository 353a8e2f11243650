import { describeId, isOwnedBy, rootOf } from "../../desktop/describe.ts";
import { backend } from "../../desktop/platform.ts";
import { NotReady } from "../model/errors.ts";
import { wrongRole } from "../query/read.ts";
import { controlsBackend } from "../readers/backend.ts";
import { whyBlocked } from "./aim.ts";
import type { Operation } from "./operation.ts";

export async function close(operation: Operation): Promise<void> {
  const system = backend();
  const id = await operation.until(async () => {
    const control = await operation.one();
    const { role, window, parent } = control;
    const isWindow = ["window", "dialog"].includes(role) &&
      rootOf(system, window) === window;
    const isDocument = role === "pane" && !parent &&
      controlsBackend().isDocument(window);
    if (!isWindow && !isDocument) {
      throw wrongRole(control, "and not a window, a dialog or an MDI child");
    }
    const obstacle = whyBlocked(control);
    if (obstacle) throw new NotReady(obstacle);
    // It must not close under another action's pointer.
    await operation.takeTurn();
    system.requestClose(window);
    return window;
  });
  await operation.until(() => {
    // Many programs only hide a window, to show it again later.
    if (!system.visible(id)) return Promise.resolve();
    const root = rootOf(system, id);
    const dialog = system.modalDialog?.(root) ||
      system.list().find((other) =>
        isOwnedBy(system, other, id) && system.visible(other)
      );
    return Promise.reject(
      new NotReady(
        dialog
          ? `it shows the dialog ${describeId(system, dialog)}`
          : "it stayed open",
      ),
    );
  });
}
