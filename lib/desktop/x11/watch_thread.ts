import * as X from "../../linux/xproto.ts";
import type { DesktopEvent } from "../backend.ts";
import type { Atoms, Connection } from "./connection.ts";
import type { ThreadData, ThreadLibraries } from "./event_thread.ts";
import { WHOLE_PROPERTY } from "./properties.ts";

export type WatchMessage = DesktopEvent | { readonly kind: "marker" };

export const ROOT_EVENTS = X.XCB_EVENT_MASK_PROPERTY_CHANGE |
  X.XCB_EVENT_MASK_SUBSTRUCTURE_NOTIFY;

// The thread can import nothing, so these are sent to it.
const PROTOCOL = {
  eventMaskAttribute: X.XCB_CW_EVENT_MASK,
  windowEvents: X.XCB_EVENT_MASK_PROPERTY_CHANGE |
    X.XCB_EVENT_MASK_FOCUS_CHANGE | X.XCB_EVENT_MASK_STRUCTURE_NOTIFY,
  wholeProperty: WHOLE_PROPERTY,
  property: {
    ...X.xcb_get_property_reply_t.offsets,
    value: X.xcb_get_property_reply_t.size,
  },
  message: {
    code: X.XCB_CLIENT_MESSAGE,
    ...X.xcb_client_message_event_t.offsets,
  },
  created: {
    code: X.XCB_CREATE_NOTIFY,
    ...X.xcb_create_notify_event_t.offsets,
  },
  destroyed: {
    code: X.XCB_DESTROY_NOTIFY,
    ...X.xcb_destroy_notify_event_t.offsets,
  },
  changed: {
    code: X.XCB_PROPERTY_NOTIFY,
    ...X.xcb_property_notify_event_t.offsets,
  },
  focus: {
    gained: X.XCB_FOCUS_IN,
    lost: X.XCB_FOCUS_OUT,
    ...X.xcb_focus_in_event_t.offsets,
  },
  betweenWindows: [
    X.XCB_NOTIFY_DETAIL_NONLINEAR,
    X.XCB_NOTIFY_DETAIL_NONLINEAR_VIRTUAL,
  ],
  notByGrabs: [X.XCB_NOTIFY_MODE_NORMAL, X.XCB_NOTIFY_MODE_WHILE_GRABBED],
};

type Settings = typeof PROTOCOL & { root: number; atoms: Atoms };

export function watchSettings({ root, atoms }: Connection): Settings {
  return { ...PROTOCOL, root, atoms };
}

/**
 * Runs on the event thread. A change of `_NET_ACTIVE_WINDOW` does not carry the
 * value, which may be gone by the time it is read. So focus events, which name
 * their window, are followed too, and a window's properties are cached from
 * when it was first seen.
 */
export function relayEvents(
  settings: Settings & ThreadData,
  { xcb, libc }: ThreadLibraries,
  post: (message: WatchMessage) => void,
): void {
  const { root, atoms, created, destroyed, changed, focus } = settings;
  const x = Deno.UnsafePointer.create(settings.address);
  const known = new Set(Object.values(atoms));
  type Facts = { title?: string; pid?: number; owner?: number };
  const clients = new Map<number, Facts>();
  let front: number | undefined;

  function read(window: number, atom: number): ArrayBuffer | undefined {
    const { wholeProperty, property } = settings;
    const asked = xcb.xcb_get_property(x, 0, window, atom, 0, 0, wholeProperty);
    const reply = xcb.xcb_get_property_reply(x, asked, null);
    if (reply === null) return undefined;
    const view = new Deno.UnsafePointerView(reply);
    const size = view.getUint32(property.value_len) *
      view.getUint8(property.format) / 8;
    const bytes = new Uint8Array(size);
    if (size > 0) view.copyInto(bytes, property.value);
    libc.free(reply);
    return size > 0 ? bytes.buffer : undefined;
  }

  function numbers(window: number, atom: number): Uint32Array {
    const bytes = read(window, atom) ?? new ArrayBuffer();
    return new Uint32Array(bytes, 0, bytes.byteLength >> 2);
  }

  function factsOf(id: number): Facts {
    const before = clients.get(id);
    const text = (atom: number, encoding: string): string | undefined => {
      const bytes = read(id, atom);
      return bytes && new TextDecoder(encoding).decode(bytes);
    };
    return {
      title: text(atoms._NET_WM_NAME, "utf-8") ??
        text(atoms.WM_NAME, "latin1") ?? before?.title,
      pid: numbers(id, atoms._NET_WM_PID)[0] ?? before?.pid,
      owner: numbers(id, atoms.WM_TRANSIENT_FOR)[0] ?? before?.owner,
    };
  }

  function follow(id: number): void {
    const mask = Uint32Array.of(settings.windowEvents);
    xcb.xcb_change_window_attributes(x, id, settings.eventMaskAttribute, mask);
    xcb.xcb_flush(x);
  }

  function followClients(): void {
    for (const id of numbers(root, atoms._NET_CLIENT_LIST_STACKING)) {
      if (clients.has(id)) continue;
      follow(id);
      clients.set(id, factsOf(id));
    }
  }

  function announce(id: number): void {
    if (id !== front) post({ kind: "foreground", id, ...id && factsOf(id) });
    front = id;
  }

  function propertyChanged(window: number, atom: number): void {
    if (atom === atoms._NET_CLIENT_LIST_STACKING) followClients();
    else if (atom === atoms.WM_STATE) clients.set(window, factsOf(window));
    else if (atom === atoms._NET_ACTIVE_WINDOW) {
      announce(numbers(root, atom)[0] ?? 0);
    }
    const id = window === root ? undefined : window;
    if (known.has(atom)) post({ kind: "change", id });
  }

  /** Losing the focus counts by itself: the thief may have come and gone unseen. */
  function focusMoved(event: Deno.UnsafePointerView, gained: boolean): void {
    const id = event.getUint32(focus.event);
    if (
      clients.has(id) &&
      settings.betweenWindows.includes(event.getUint8(focus.detail)) &&
      settings.notByGrabs.includes(event.getUint8(focus.mode))
    ) announce(gained ? id : 0);
  }

  /** Gives false once there is no more to do. */
  function handle(event: Deno.UnsafePointerView): boolean {
    const code = event.getUint8() & 0x7f;
    if (code === changed.code) {
      propertyChanged(
        event.getUint32(changed.window),
        event.getUint32(changed.atom),
      );
    } else if (code === focus.gained || code === focus.lost) {
      focusMoved(event, code === focus.gained);
    } else if (code === settings.message.code) {
      // The root's subscribers also get what programs ask of the window manager.
      const to = event.getUint32(settings.message.window);
      if (to === settings.window) post({ kind: "marker" });
    } else {
      if (code === created.code) follow(event.getUint32(created.window));
      if (code === destroyed.code) {
        const id = event.getUint32(destroyed.window);
        if (id === settings.window) return false;
        clients.delete(id);
      }
      post({ kind: "change" });
    }
    return true;
  }

  followClients();
  for (let event, more = true; more && (event = xcb.xcb_wait_for_event(x));) {
    more = handle(new Deno.UnsafePointerView(event));
    libc.free(event);
  }
}
