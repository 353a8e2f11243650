// Runs only under Wine, which copies a message's buffer onto the program's
// stack. Reading a long text with `WM_GETTEXT` would overflow that.
import { fromWide } from "../../ffi/wide.ts";
import * as winuser from "../../win32/user32_controls.ts";
import { Impossible } from "../model/errors.ts";
import type { NativeWindow } from "../readers/messages/native_window.ts";
import { RemoteMemory } from "../readers/messages/remote_memory.ts";

const UTF_16 = 1200;
const GETTEXTEX_SIZE = 32;

/** The text of an edit or a rich edit, which has about `length` characters. */
export async function readLongTextInWine(
  window: NativeWindow,
  length: number,
): Promise<string> {
  const size = (length + 1) * 2;
  using memory = new RemoteMemory(window, GETTEXTEX_SIZE + size);
  const textAt = (address: number): string =>
    fromWide(new Uint16Array(memory.read(size, address).buffer));

  const handle = await window.sendForHandle(winuser.EM_GETHANDLE);
  if (handle !== 0) {
    // A movable block's handle points to its address.
    const pointer = new Uint8Array(8);
    pointer.set(memory.read(memory.is32Bit ? 4 : 8, handle));
    const text = textAt(Number(new BigUint64Array(pointer.buffer)[0]));
    if (text.length === length) return text;
  } else {
    // A GETTEXTEX: the size, no flags and the code page.
    memory.write(new Uint8Array(Uint32Array.of(size, 0, UTF_16).buffer));
    const buffer = memory.address + GETTEXTEX_SIZE;
    const count = await window
      .send(winuser.EM_GETTEXTEX, memory.address, buffer);
    if (count > 0) return textAt(buffer);
  }
  throw new Impossible(
    `Wine cannot read its ${length} characters without ending the program`,
  );
}
