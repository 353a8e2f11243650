// Reading the clipboard waits for its owner to render the data, and emptying it
// sends the owner a message. So both happen on a thread of their own.
import { lastError } from "../../ffi/call.ts";
import { Win32Error } from "../../ffi/errors.ts";
import { serve } from "../../ffi/serve.ts";
import { toWide } from "../../ffi/wide.ts";
import { gdi32 } from "../../win32/gdi32_metafile.ts";
import { GMEM_MOVEABLE, kernel32 } from "../../win32/kernel32.ts";
import { user32 as windows } from "../../win32/user32.ts";
import * as win from "../../win32/user32_clipboard.ts";

const { user32 } = win;

/** The data of each format, best format first. */
type Formats = Map<number, Uint8Array>;

export type ClipboardRequest =
  | { read: number | "all" }
  | { write: Formats };

export interface ClipboardReply {
  readonly contents: Formats;
  /** Changes whenever the contents do. */
  readonly sequence: number;
}

const NOT_COPIED = [
  // Windows makes these anew from a DIB or an enhanced metafile.
  ...[win.CF_BITMAP, win.CF_PALETTE, win.CF_METAFILEPICT],
  // These point into their owner.
  ...["DataObject", "Ole Private Data"]
    .map((name) => user32.RegisterClipboardFormatW(toWide(name))),
];

function withMemory(handle: bigint, use: (memory: Uint8Array) => void): void {
  const size = Number(kernel32.GlobalSize(handle));
  const address = size > 0 && kernel32.GlobalLock(handle);
  if (!address) return;
  use(new Uint8Array(Deno.UnsafePointerView.getArrayBuffer(address, size)));
  kernel32.GlobalUnlock(handle);
}

function* copyableFormats(): Generator<number> {
  for (let format = 0; (format = user32.EnumClipboardFormats(format));) {
    const isPrivateToOwner = format >= win.CF_OWNERDISPLAY &&
      format <= win.CF_GDIOBJLAST;
    if (!isPrivateToOwner && !NOT_COPIED.includes(format)) yield format;
  }
}

function read(formats: Iterable<number>): Formats {
  const contents: Formats = new Map();
  for (const format of formats) {
    const handle = user32.GetClipboardData(format);
    if (!handle) continue;
    if (format !== win.CF_ENHMETAFILE) {
      withMemory(handle, (memory) => contents.set(format, memory.slice()));
      continue;
    }
    const data = new Uint8Array(gdi32.GetEnhMetaFileBits(handle, 0, null));
    if (gdi32.GetEnhMetaFileBits(handle, data.length, data)) {
      contents.set(format, data);
    }
  }
  return contents;
}

function writeFormat(format: number, data: Uint8Array): Win32Error | undefined {
  const isMetafile = format === win.CF_ENHMETAFILE;
  const handle = isMetafile
    ? gdi32.SetEnhMetaFileBits(data.length, data)
    : kernel32.GlobalAlloc(GMEM_MOVEABLE, BigInt(data.length));
  if (!handle) {
    const call = isMetafile ? "SetEnhMetaFileBits" : "GlobalAlloc";
    return new Win32Error(call, lastError());
  }
  if (!isMetafile) withMemory(handle, (memory) => memory.set(data));
  if (user32.SetClipboardData(format, handle)) return;
  const error = new Win32Error("SetClipboardData", lastError());
  if (isMetafile) gdi32.DeleteEnhMetaFile(handle);
  else kernel32.GlobalFree(handle);
  return error;
}

/** One format that fails does not lose the others. */
function write(contents: Formats): void {
  if (!user32.EmptyClipboard()) {
    throw new Win32Error("EmptyClipboard", lastError());
  }
  const error = [...contents].map((entry) => writeFormat(...entry))
    .find(Boolean);
  if (error) throw error;
}

/** Replies `undefined` while another program has the clipboard open. */
export default serve(
  (request: ClipboardRequest): ClipboardReply | undefined => {
    using cleanup = new DisposableStack();
    // Only a window can own the clipboard. It goes at once, and leaves the data
    // there, so that no program waits for it to answer.
    // deno-fmt-ignore
    const window = windows.CreateWindowExW(0, toWide("STATIC"), null, 0, 0, 0, 0, 0, win.HWND_MESSAGE, 0n, 0n, null);
    cleanup.adopt(window, user32.DestroyWindow);
    if (!user32.OpenClipboard(window)) return undefined;
    cleanup.defer(user32.CloseClipboard);
    if ("write" in request) write(request.write);
    const contents = "read" in request
      ? read(request.read === "all" ? copyableFormats() : [request.read])
      : new Map();
    return { contents, sequence: user32.GetClipboardSequenceNumber() };
  },
);
