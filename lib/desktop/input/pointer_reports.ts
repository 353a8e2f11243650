// A display server may report the pointer's moves to the programs late. See `InputBackend.flushPointer`.
import type { InputBackend, Point } from "./backend.ts";
import type { Delivery } from "./delivery.ts";

/** Lets the programs take the reports. Returns false if there are none. */
export async function awaitPointerReports(
  input: InputBackend,
  delivery: Delivery,
): Promise<boolean> {
  const desktop = input.flushPointer();
  if (desktop === undefined) return false;
  await delivery.letRest(() => input.responds(desktop));
  return true;
}

/** Moves the pointer to `point` again, since a late report may have put it back where it was. */
export async function steadyPointer(
  input: InputBackend,
  delivery: Delivery,
  point: Point,
): Promise<void> {
  if (await awaitPointerReports(input, delivery)) {
    delivery.send(input.move(point));
  }
}
