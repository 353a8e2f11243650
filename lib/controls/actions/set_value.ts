import type { Control } from "../model/control.ts";
import { Impossible } from "../model/errors.ts";
import { valueOf, wrongRole } from "../query/read.ts";
import { focus, pointAt, prepare, sendKeys } from "./aim.ts";
import type { Operation } from "./operation.ts";
import { current, readBack } from "./read_back.ts";

async function positionOf(control: Control): Promise<number> {
  // A blank is not 0.
  return Number(`${await valueOf(control)}`.trim() || NaN);
}

export async function setValue(
  operation: Operation,
  value: number,
): Promise<void> {
  operation.addToTitle(` to ${value}`);
  const moved = await operation.until(async () => {
    const control = await operation.one();
    if (!["slider", "spinbutton", "scrollbar"].includes(control.role)) {
      throw wrongRole(
        control,
        "and not a slider or a spin button, nor a scroll bar",
      );
    }
    if (await positionOf(control) === value) return undefined;
    await prepare(operation, control);
    const { min = -Infinity, max = Infinity } = await control.range?.() ?? {};
    if (value < min || value > max) {
      throw new Impossible(
        `${value} is outside its range of ${min} to ${max}`,
        RangeError,
      );
    }
    await control.reveal?.();
    if (!control.moveTo) await stepTo(operation, control, value);
    else {await control.moveTo(value, (area) =>
        pointAt(operation, control, area));}
    return control;
  });
  if (!moved) return;
  await readBack(operation, moved, async (control) => {
    if (await positionOf(control) === value) return;
    return `it is at ${await valueOf(control)}`;
  });
}

/** Presses an arrow key for as long as that brings it nearer. */
async function stepTo(
  operation: Operation,
  control: Control,
  value: number,
): Promise<void> {
  await focus(operation, control);
  const distance = async (): Promise<number> =>
    value - await positionOf(await current(operation, control));
  const [less, more] = control.role === "slider"
    ? ["Left", "Right"]
    : ["Down", "Up"];
  let [left, least] = [await distance(), Infinity];
  while (
    left !== 0 && Math.abs(left) < least && operation.remaining().timeout
  ) {
    least = Math.abs(left);
    await sendKeys(operation, control, "press", left > 0 ? more : less);
    left = await distance();
  }
}
