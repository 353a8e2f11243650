// Reading the clipboard waits for its owner to render the data, and emptying it
// sends the owner a message. So both happen on a thread of their own.
import { toWide } from "../../ffi/wide.ts";
import { bindInWorker, type Imported, NativeWorker } from "../../ffi/worker.ts";
import { gdi32 } from "../../win32/gdi32_metafile.ts";
import { GMEM_MOVEABLE, kernel32 } from "../../win32/kernel32.ts";
import { user32 } from "../../win32/user32.ts";
import * as win from "../../win32/user32_clipboard.ts";

/** The data of each format, best format first. */
export type Contents = Map<number, Uint8Array>;

export type ClipboardRequest =
  | { read: number | "all" }
  | { write: Contents };

export interface ClipboardReply {
  readonly contents: Contents;
  /** Changes whenever the contents do. */
  readonly sequence: number;
  readonly failure?: { call: string; code: number };
}

/** It replies `undefined` while another program has the clipboard open. */
export type ClipboardThread = NativeWorker<
  ClipboardRequest,
  ClipboardReply | undefined
>;

export function clipboardThread(): ClipboardThread {
  return NativeWorker.create(imports(), serve);
}

// deno-lint-ignore explicit-function-return-type -- the handler's types come from it
function imports() {
  const registered = (name: string): number =>
    win.user32.RegisterClipboardFormatW(toWide(name));
  // deno-fmt-ignore
  return {
    windows: bindInWorker(user32, "CreateWindowExW"),
    user32: bindInWorker(win.user32, "CloseClipboard", "DestroyWindow", "EmptyClipboard", "EnumClipboardFormats", "GetClipboardData", "GetClipboardSequenceNumber", "OpenClipboard", "SetClipboardData"),
    kernel32: bindInWorker(kernel32, "GetLastError", "GlobalAlloc", "GlobalFree", "GlobalLock", "GlobalSize", "GlobalUnlock"),
    gdi32: bindInWorker(gdi32, "DeleteEnhMetaFile", "GetEnhMetaFileBits", "SetEnhMetaFileBits"),
    className: [...toWide("STATIC")],
    parent: `${win.HWND_MESSAGE}`,
    metafile: win.CF_ENHMETAFILE,
    moveable: GMEM_MOVEABLE,
    // Windows makes the first three anew from a DIB or an enhanced metafile. OLE's two point into their owner.
    skipped: [win.CF_BITMAP, win.CF_PALETTE, win.CF_METAFILEPICT, registered("DataObject"), registered("Ole Private Data")],
    // These mean something only to their owner.
    ownersRange: [win.CF_OWNERDISPLAY, win.CF_GDIOBJLAST] as const,
  };
}

function serve(
  request: ClipboardRequest,
  { windows, user32, kernel32, gdi32, ...c }: Imported<
    ReturnType<typeof imports>
  >,
): ClipboardReply | undefined {
  const contents: Contents = new Map();
  let failure: ClipboardReply["failure"];
  function fail(call: string): void {
    failure ??= { call, code: kernel32.GetLastError() };
  }

  function withMemory(handle: bigint, use: (memory: Uint8Array) => void): void {
    const size = Number(kernel32.GlobalSize(handle));
    const address = size > 0 && kernel32.GlobalLock(handle);
    if (!address) return;
    use(new Uint8Array(Deno.UnsafePointerView.getArrayBuffer(address, size)));
    kernel32.GlobalUnlock(handle);
  }

  function read(format: number): void {
    const handle = user32.GetClipboardData(format);
    if (!handle) return;
    if (format !== c.metafile) {
      return withMemory(
        handle,
        (memory) => contents.set(format, memory.slice()),
      );
    }
    const data = new Uint8Array(gdi32.GetEnhMetaFileBits(handle, 0, null));
    if (gdi32.GetEnhMetaFileBits(handle, data.length, data)) {
      contents.set(format, data);
    }
  }

  function readAll(): void {
    const [first, last] = c.ownersRange;
    for (let format = 0; (format = user32.EnumClipboardFormats(format));) {
      const isOwners = format >= first && format <= last;
      if (!isOwners && !c.skipped.includes(format)) read(format);
    }
  }

  function write(format: number, data: Uint8Array): void {
    const isMetafile = format === c.metafile;
    const handle = isMetafile
      ? gdi32.SetEnhMetaFileBits(data.length, data)
      : kernel32.GlobalAlloc(c.moveable, BigInt(data.length));
    if (!handle) return fail(isMetafile ? "SetEnhMetaFileBits" : "GlobalAlloc");
    if (!isMetafile) withMemory(handle, (memory) => memory.set(data));
    if (user32.SetClipboardData(format, handle)) return;
    fail("SetClipboardData");
    if (isMetafile) gdi32.DeleteEnhMetaFile(handle);
    else kernel32.GlobalFree(handle);
  }

  // Only a window can own the clipboard. It goes at once, and leaves the data
  // there, so that no program waits for it to answer.
  // deno-fmt-ignore
  const window = windows.CreateWindowExW(0, Uint16Array.from(c.className), null, 0, 0, 0, 0, 0, BigInt(c.parent), 0n, 0n, null);
  if (!window) {
    fail("CreateWindowExW");
    return { contents, sequence: 0, failure };
  }
  const isOpen = user32.OpenClipboard(window);
  try {
    if (!isOpen) return undefined;
    if ("read" in request) {
      if (request.read === "all") readAll();
      else read(request.read);
    } else if (user32.EmptyClipboard()) {
      for (const [format, data] of request.write) write(format, data);
    } else fail("EmptyClipboard");
    return { contents, sequence: user32.GetClipboardSequenceNumber(), failure };
  } finally {
    if (isOpen) user32.CloseClipboard();
    user32.DestroyWindow(window);
  }
}
