import { TimeoutError } from "../../base/errors.ts";
import { quote } from "../../base/text.ts";
import { poll, tryPoll } from "../../base/wait.ts";
import { libxcb } from "../../linux/libxcb.ts";
import type { Bounds, OpenedWindow } from "../backend.ts";
import { closedEarly } from "../describe.ts";
import { Connection } from "./connection.ts";
import { createWindow, startEventThread } from "./event_thread.ts";
import { exists, isVisible } from "./facts.ts";
import { boundsOf, requestBounds } from "./geometry.ts";
import { listTopLevel, requireWindowManager } from "./listing.ts";
import { setProperty } from "./properties.ts";

// WM_NORMAL_HINTS has 18 words. This flag, in the first, keeps the position.
const USER_POSITION = [1, ...Array<number>(17).fill(0)];

/** Shows a window on a connection and a thread of its own. */
export async function openWindow(
  shared: Connection,
  title: string,
  bounds: Bounds,
): Promise<OpenedWindow> {
  requireWindowManager(shared);
  const x = new Connection();
  const id = createWindow(x, bounds);
  setProperty(x, id, "_NET_WM_NAME", "UTF8_STRING", title);
  setProperty(x, id, "WM_CLASS", "STRING", "winrig\0winrig\0");
  setProperty(x, id, "_NET_WM_PID", "CARDINAL", [Deno.pid]);
  setProperty(x, id, "WM_PROTOCOLS", "ATOM", [x.atoms.WM_DELETE_WINDOW]);
  setProperty(x, id, "WM_NORMAL_HINTS", "WM_SIZE_HINTS", USER_POSITION);
  libxcb.xcb_map_window(x.pointer, id);
  libxcb.xcb_flush(x.pointer);

  const thread = startEventThread(x, id, "closeOnRequest");
  const dispose = (): Promise<void> => {
    thread.stop();
    return thread.ended;
  };
  try {
    await placeWhenShown(shared, id, title, bounds);
  } catch (error) {
    await dispose();
    throw error;
  }
  return { id, [Symbol.asyncDispose]: dispose };
}

/** The frame's size is known only once the window manager has drawn it. */
async function placeWhenShown(
  x: Connection,
  id: number,
  title: string,
  bounds: Bounds,
): Promise<void> {
  await poll(
    () => {
      if (isVisible(x, id) && listTopLevel(x).includes(id)) return true;
      if (!exists(x, id)) throw closedEarly(title);
    },
    { interval: 2, timeout: 20_000 },
    (timeout) =>
      new TimeoutError(
        `Cannot show the window ${quote(title)}: ` +
          `the window manager did not answer within ${timeout} ms`,
      ),
  );
  requestBounds(x, id, bounds);
  // A tiling window manager may override the bounds, which is not an error.
  await tryPoll(() => boundsOf(x, id)?.height === bounds.height || undefined, {
    interval: 2,
    timeout: 2000,
  });
}
