import { libxcb } from "../../linux/libxcb.ts";
import {
  XCB_ATOM_ANY,
  xcb_get_property_reply_t,
  XCB_PROP_MODE_REPLACE,
} from "../../linux/xproto.ts";
import type { AtomName, Connection, Pending } from "./connection.ts";

export interface Property {
  readonly type: number;
  readonly bytes: Uint8Array;
}

/** A length in words that no property reaches, and that a server can multiply by four. */
const WHOLE_PROPERTY = 0x1fffffff;

/** Gives `undefined` if the property is not set or the window has gone. */
export function getProperty(
  x: Connection,
  window: number,
  name: AtomName,
): Pending<Property | undefined> {
  const pending = x.expect(
    // deno-fmt-ignore
    libxcb.xcb_get_property(x.pointer, 0, window, x.atoms[name], XCB_ATOM_ANY, 0, WHOLE_PROPERTY),
    libxcb.xcb_get_property_reply,
    xcb_get_property_reply_t,
  );
  return () => {
    const reply = pending();
    if (!reply?.head.type) return undefined;
    const { type, format, value_len } = reply.head;
    return { type, bytes: reply.body.subarray(0, value_len * format / 8) };
  };
}

/** A list of windows, atoms or numbers; empty if there is none. */
export function getNumbers(
  x: Connection,
  window: number,
  name: AtomName,
): Pending<number[]> {
  const pending = getProperty(x, window, name);
  return () => wordsOf(pending()?.bytes);
}

export function wordsOf(bytes: Uint8Array | undefined): number[] {
  if (bytes === undefined) return [];
  const { buffer, byteOffset, length } = bytes;
  return Array.from(new Uint32Array(buffer, byteOffset, length >> 2));
}

/** The type `STRING` is Latin-1. Programs put UTF-8 in the others. */
export function textOf(x: Connection, property: Property | undefined): string {
  if (property === undefined) return "";
  const encoding = property.type === x.atoms.STRING ? "latin1" : "utf-8";
  return new TextDecoder(encoding, { ignoreBOM: true }).decode(property.bytes);
}

export function setProperty(
  x: Connection,
  window: number,
  name: AtomName,
  type: AtomName,
  value: string | readonly number[],
): void {
  const data = typeof value === "string"
    ? new TextEncoder().encode(value)
    : Uint32Array.from(value);
  libxcb.xcb_change_property(
    x.pointer,
    XCB_PROP_MODE_REPLACE,
    window,
    x.atoms[name],
    x.atoms[type],
    8 * data.BYTES_PER_ELEMENT,
    data.length,
    data,
  );
}
