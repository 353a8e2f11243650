import { lastError } from "../../ffi/call.ts";
import { Win32Error } from "../../ffi/errors.ts";
import type { StructInit } from "../../ffi/struct.ts";
import { user32 } from "../../win32/user32.ts";
import { INPUT } from "../../win32/user32_input.ts";

export type InputEvent = StructInit<typeof INPUT.fields>;

/** A key or button's down event, and its up event. */
export interface Press {
  readonly down: InputEvent;
  readonly up: InputEvent;
}

/** Returns how many of the events Windows inserted. */
export function sendInput(events: readonly InputEvent[]): number {
  const bytes = new Uint8Array(events.length * INPUT.size);
  events.forEach((event, index) => INPUT.assign(INPUT.at(bytes, index), event));
  return user32.SendInput(events.length, bytes, INPUT.size);
}

function sendFailure(code: number): Error {
  return new Win32Error("SendInput", code, { action: "send input" });
}

export function sendAll(events: readonly InputEvent[]): void {
  if (sendInput(events) < events.length) throw sendFailure(lastError());
}

/**
 * Presses each group and releases it in reverse, all in one call, so that no
 * other input comes between and a kill leaves nothing held.
 */
export function pressAndRelease(
  groups: readonly (readonly Press[])[],
  send: typeof sendInput = sendInput,
): void {
  const steps = groups.flatMap((group) => [
    ...group.map((press) => ({ press, event: press.down })),
    ...group.toReversed().map((press) => ({ press, event: press.up })),
  ]);
  const taken = send(steps.map(({ event }) => event));
  if (taken === steps.length) return;
  const code = lastError();
  const held = new Set<Press>();
  for (const { press } of steps.slice(0, taken)) {
    if (!held.delete(press)) held.add(press);
  }
  if (held.size > 0) send([...held].reverse().map(({ up }) => up));
  throw sendFailure(code);
}
