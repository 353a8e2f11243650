import { quote } from "../../base/text.ts";
import type { Fields, Struct, StructType } from "../../ffi/struct.ts";
import { getenv } from "../../linux/calls.ts";
import { libc } from "../../linux/libc.ts";
import { libxcb, xcb_screen_iterator_t } from "../../linux/libxcb.ts";
import {
  xcb_generic_reply_t,
  xcb_intern_atom_reply_t,
  xcb_screen_t,
} from "../../linux/xproto.ts";

/** The names that the ICCCM and EWMH conventions give to properties and messages. */
const ATOM_NAMES = [
  "ATOM",
  "CARDINAL",
  "STRING",
  "UTF8_STRING",
  "WM_CHANGE_STATE",
  "WM_CLASS",
  "WM_DELETE_WINDOW",
  "WM_NAME",
  "WM_NORMAL_HINTS",
  "WM_PROTOCOLS",
  "WM_SIZE_HINTS",
  "WM_STATE",
  "WM_TRANSIENT_FOR",
  "_GTK_FRAME_EXTENTS",
  "_NET_ACTIVE_WINDOW",
  "_NET_CLIENT_LIST_STACKING",
  "_NET_CLOSE_WINDOW",
  "_NET_CURRENT_DESKTOP",
  "_NET_FRAME_EXTENTS",
  "_NET_MOVERESIZE_WINDOW",
  "_NET_SUPPORTING_WM_CHECK",
  "_NET_WM_DESKTOP",
  "_NET_WM_NAME",
  "_NET_WM_PID",
  "_NET_WM_STATE",
  "_NET_WM_STATE_HIDDEN",
  "_NET_WM_STATE_MAXIMIZED_HORZ",
  "_NET_WM_STATE_MAXIMIZED_VERT",
  "_NET_WM_STATE_SHADED",
] as const;

export type AtomName = typeof ATOM_NAMES[number];

/** The number that one X server has given to each name. */
export type Atoms = Readonly<Record<AtomName, number>>;

/** A reply's fixed part, and the bytes that follow it. */
export interface Reply<F extends Fields> {
  readonly head: Struct<F>;
  readonly body: Uint8Array;
}

/** Waits for the reply to a request that was sent. Send several first, and they share one round trip. */
export type Pending<T> = () => T;

type ReplyFunction = typeof libxcb.xcb_wait_for_reply;

/** The size of a reply whose `length` is 0. */
export const MIN_REPLY_SIZE = 32;

/** An open connection, in a form that can be sent to another thread. */
export interface LentConnection
  extends Pick<Connection, "display" | "root" | "whitePixel" | "atoms"> {
  readonly address: bigint;
}

export class Connection {
  readonly display: string;
  readonly root: number;
  readonly whitePixel: number;
  readonly atoms: Atoms;
  #pointer: Deno.PointerValue;

  /** Opens a connection, or uses one that another thread has lent and will close. */
  constructor(lent?: LentConnection) {
    if (lent) {
      this.display = lent.display;
      this.root = lent.root;
      this.whitePixel = lent.whitePixel;
      this.atoms = lent.atoms;
      this.#pointer = Deno.UnsafePointer.create(lent.address);
      return;
    }
    this.display = displayName();
    const screenNumber = new Int32Array(1);
    this.#pointer = libxcb.xcb_connect(null, screenNumber);
    if (libxcb.xcb_connection_has_error(this.#pointer)) {
      this.close();
      throw new Error(
        `Cannot open the X display ${quote(this.display)}: ` +
          "no server answers there, or it refuses this user (see XAUTHORITY)",
      );
    }
    const screens = libxcb.xcb_setup_roots_iterator(
      libxcb.xcb_get_setup(this.#pointer),
    );
    for (let n = screenNumber[0]!; n > 0; n--) libxcb.xcb_screen_next(screens);
    const screen = xcb_screen_t.at(xcb_screen_iterator_t.at(screens).data!);
    this.root = screen.root;
    this.whitePixel = screen.white_pixel;
    this.atoms = this.#internAtoms();
  }

  get closed(): boolean {
    return this.#pointer === null;
  }

  get pointer(): Deno.PointerObject {
    if (this.#pointer === null) throw this.#lost();
    return this.#pointer;
  }

  /** A reply is `undefined` if the server rejected the request, as it does once a window has gone. */
  expect<F extends Fields>(
    cookie: number,
    receive: ReplyFunction,
    type: StructType<F>,
  ): Pending<Reply<F> | undefined> {
    return () => {
      const reply = receive(this.pointer, cookie, null);
      if (reply === null) {
        if (libxcb.xcb_connection_has_error(this.pointer)) throw this.#lost();
        return undefined;
      }
      const { length } = xcb_generic_reply_t.at(reply);
      const bytes = new Uint8Array(MIN_REPLY_SIZE + 4 * length);
      Deno.UnsafePointerView.copyInto(reply, bytes);
      libc.free(reply);
      return { head: type.at(bytes), body: bytes.subarray(type.size) };
    };
  }

  lend(): LentConnection {
    return { ...this, address: Deno.UnsafePointer.value(this.pointer) };
  }

  flush(): void {
    if (libxcb.xcb_flush(this.pointer) <= 0) throw this.#lost();
  }

  close(): void {
    if (this.#pointer !== null) libxcb.xcb_disconnect(this.#pointer);
    this.#pointer = null;
  }

  #lost(): Error {
    return new Error(
      `Cannot use the X display ${
        quote(this.display)
      }: the connection was lost`,
    );
  }

  #internAtoms(): Atoms {
    const pending = ATOM_NAMES.map((name) => {
      const bytes = new TextEncoder().encode(name);
      return this.expect(
        libxcb.xcb_intern_atom(this.pointer, 0, bytes.length, bytes),
        libxcb.xcb_intern_atom_reply,
        xcb_intern_atom_reply_t,
      );
    });
    return Object.fromEntries(
      ATOM_NAMES.map((name, index) => [name, pending[index]!()!.head.atom]),
    ) as Atoms;
  }
}

function displayName(): string {
  const name = getenv("DISPLAY");
  if (name) return name;
  throw new Error(
    "Cannot open the X display: DISPLAY is not set. " +
      "Without a desktop, start Xvfb and a window manager such as openbox",
  );
}

let shared: Connection | undefined;

/** This thread's connection for queries and requests, reopened after it is lost. */
export function sharedConnection(): Connection {
  if (shared === undefined) {
    shared = new Connection();
    // Test files are threads, and a server admits only so many clients.
    addEventListener("unload", () => shared?.close());
  } else if (shared.closed || libxcb.xcb_connection_has_error(shared.pointer)) {
    shared.close();
    shared = new Connection();
  }
  return shared;
}
