// Runs only under Wine, which copies a message's buffer onto the program's
// stack. Reading a long text with `WM_GETTEXT` would overflow that.
import { Win32Error } from "../../ffi/errors.ts";
import { fromWide } from "../../ffi/wide.ts";
import { ProcessMemory } from "../../process/win32/memory.ts";
import {
  EM_GETHANDLE,
  EM_GETLINECOUNT,
  EM_GETTEXTEX,
} from "../../win32/user32_controls.ts";
import type { WindowText } from "../backend.ts";
import { exists, pidOf, titleOf } from "./facts.ts";
import { sendMessage } from "./messages.ts";

/** In characters: a fifth of the usual stack. */
export const MAX_TEXT_IN_WINE = 100_000;

const UTF_16 = 1200;
const GETTEXTEX_SIZE = 32;

/** The text of an edit or a rich edit, from the program's own memory. */
function editText(id: number, length: number): string | undefined {
  const size = (length + 1) * 2;
  using memory = new ProcessMemory(pidOf(id), GETTEXTEX_SIZE + size);
  const textAt = (address: number): string =>
    fromWide(new Uint16Array(memory.read(size, address).buffer));

  const handle = sendMessage(id, EM_GETHANDLE);
  if (handle) {
    // A movable block's handle points to its address.
    const pointer = new Uint8Array(8);
    pointer.set(memory.read(memory.is32Bit ? 4 : 8, handle));
    const text = textAt(Number(new BigUint64Array(pointer.buffer)[0]));
    return text.length === length ? text : undefined;
  }
  // A GETTEXTEX: the size, no flags and the code page.
  memory.write(new Uint8Array(Uint32Array.of(size, 0, UTF_16).buffer));
  const buffer = memory.address + GETTEXTEX_SIZE;
  const count = sendMessage(id, EM_GETTEXTEX, memory.address, buffer) ?? 0;
  return count > 0 ? textAt(buffer) : undefined;
}

/** The text that the system keeps for a window, unless the window reports another. */
function storedText(id: number, length: number): string | undefined {
  const text = titleOf(id);
  return text.length === length ? text : undefined;
}

/** For a window that reports `length` characters. `undefined` if it has gone. */
export function readLongTextInWine(
  id: number,
  length: number,
): WindowText | undefined {
  let cause = "";
  try {
    // EM_GETTEXTEX is above WM_USER, and so may mean anything to another class.
    const isEdit = Boolean(sendMessage(id, EM_GETLINECOUNT));
    const text = (isEdit ? editText : storedText)(id, length);
    if (text !== undefined) return { text };
  } catch (error) {
    if (!(error instanceof Win32Error)) throw error;
    cause = `: ${error.message}`;
  }
  if (!exists(id)) return undefined;
  return {
    refusal:
      `Wine cannot read its ${length} characters without ending the program${cause}`,
  };
}
