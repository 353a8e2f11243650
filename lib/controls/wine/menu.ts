// Runs only under Wine. Wine keeps a menu in its own process, where Windows
// lets any process read it. So a thread in the program makes the same calls.
import { WorkerPool } from "../../desktop/worker_pool.ts";
import { fromWide } from "../../ffi/wide.ts";
import * as native from "../../win32/kernel32_memory.ts";
import { RECT } from "../../win32/user32.ts";
import { MENUITEMINFOW } from "../../win32/user32_controls.ts";
import { gone, Impossible } from "../model/errors.ts";
import {
  ENTRY_MASK,
  entryOf,
  type MenuEntry,
} from "../readers/messages/menu_entries.ts";
import type { NativeWindow } from "../readers/messages/native_window.ts";
import { RemoteMemory } from "../readers/messages/remote_memory.ts";
import { layoutFor } from "../readers/messages/remote_structs.ts";
import script from "./remote_thread.gen.ts";

const { kernel32Memory } = native;

// The thread's code. Its parameter is a list of calls that ends in 0. A call is
// a function and four arguments, and the result replaces the function.
// deno-fmt-ignore
const CALLER_64 = [
  0x53, 0x48, 0x83, 0xec, 0x20,                   //       push rbx; sub rsp, 32
  0x48, 0x89, 0xcb,                               //       mov rbx, rcx
  0x48, 0x8b, 0x03, 0x48, 0x85, 0xc0, 0x74, 0x1b, // next: mov rax, [rbx]; test rax, rax; jz end
  0x48, 0x8b, 0x4b, 0x08, 0x48, 0x8b, 0x53, 0x10, //       mov rcx, [rbx+8]; mov rdx, [rbx+16]
  0x4c, 0x8b, 0x43, 0x18, 0x4c, 0x8b, 0x4b, 0x20, //       mov r8, [rbx+24]; mov r9, [rbx+32]
  0xff, 0xd0, 0x48, 0x89, 0x03,                   //       call rax; mov [rbx], rax
  0x48, 0x83, 0xc3, 0x28, 0xeb, 0xdd,             //       add rbx, 40; jmp next
  0x48, 0x83, 0xc4, 0x20, 0x5b, 0xc3,             // end:  add rsp, 32; pop rbx; ret
];
// deno-fmt-ignore
const CALLER_32 = [
  0x53, 0x55, 0x89, 0xe5, 0x8b, 0x5d, 0x0c, //       push ebx; push ebp; mov ebp, esp; mov ebx, [ebp+12]
  0x8b, 0x03, 0x85, 0xc0, 0x74, 0x17,       // next: mov eax, [ebx]; test eax, eax; jz end
  0xff, 0x73, 0x10, 0xff, 0x73, 0x0c,       //       push [ebx+16]; push [ebx+12]
  0xff, 0x73, 0x08, 0xff, 0x73, 0x04,       //       push [ebx+8]; push [ebx+4]
  0xff, 0xd0, 0x89, 0xec, 0x89, 0x03,       //       call eax; mov esp, ebp; mov [ebx], eax
  0x83, 0xc3, 0x14, 0xeb, 0xe3,             //       add ebx, 20; jmp next
  0x5d, 0x5b, 0xc2, 0x04, 0x00,             // end:  pop ebp; pop ebx; ret 4
];
const CODE_SIZE = 64;
const WORDS_PER_CALL = 5;

const runners = new WorkerPool(script);

/** As `readMenu`, for the process of `window`. */
export async function readMenuInWine(
  window: NativeWindow,
  bar: number,
  menu: number,
  room = { entries: 24, characters: 128 },
): Promise<MenuEntry[]> {
  const entrySize = MENUITEMINFOW.size + RECT.size + room.characters * 2;
  const entriesStart = CODE_SIZE + (room.entries * 2 + 2) * WORDS_PER_CALL * 8;
  const bytes = new Uint8Array(entriesStart + room.entries * entrySize);
  using memory = new RemoteMemory(window, bytes.length, {
    access: native.PROCESS_CREATE_THREAD,
    protection: native.PAGE_EXECUTE_READWRITE,
  });
  const { address, is32Bit } = memory;
  const layout = layoutFor(MENUITEMINFOW, memory);
  const slots = Array.from({ length: room.entries }, (_, index) => {
    const info = entriesStart + index * entrySize;
    const rect = info + MENUITEMINFOW.size;
    return { info, rect, text: rect + RECT.size };
  });

  const user32 = user32Exports(memory);
  const calls = [user32.get("GetMenuItemCount")!, menu, 0, 0, 0];
  slots.forEach(({ info, rect, text }, index) => {
    layout.assign(layout.at(bytes.subarray(info)), {
      cbSize: layout.size,
      fMask: ENTRY_MASK,
      dwTypeData: BigInt(address + text),
      cch: room.characters,
    });
    calls.push(user32.get("GetMenuItemInfoW")!, menu, index, 1, address + info);
    calls.push(
      user32.get("GetMenuItemRect")!,
      bar,
      menu,
      index,
      address + rect,
    );
  });
  const words = is32Bit
    ? Uint32Array.from(calls)
    : BigUint64Array.from(calls, BigInt);
  bytes.set(is32Bit ? CALLER_32 : CALLER_64);
  bytes.set(new Uint8Array(words.buffer), CODE_SIZE);
  memory.write(bytes);

  const { channel } = window;
  const code = BigInt(address);
  const hasRun = await runners.request(
    [{ process: memory.process, code, parameter: code + BigInt(CODE_SIZE) }],
    window.id,
    channel.remaining,
    (over) => channel.hold(over),
  );
  const answers = memory.read();
  const [count] = new Int32Array(answers.buffer, CODE_SIZE, 1);
  if (!hasRun || count! < 0) throw gone();
  const entries = slots.slice(0, count).map(({ info, rect, text }) =>
    entryOf(
      layout.at(answers.subarray(info)),
      new Uint16Array(answers.buffer, text, room.characters),
      RECT.at(answers.subarray(rect)),
    )
  );
  const isCut = entries.some(({ text }) => text.length >= room.characters - 1);
  if (count! <= room.entries && !isCut) return entries;
  return await readMenuInWine(window, bar, menu, {
    entries: count!,
    characters: room.characters * (isCut ? 16 : 1),
  });
}

interface Module {
  readonly base: number;
  readonly header: string;
  readonly exports: Map<string, number>;
}

const HEADER_SIZE = 1024;
const MAX_MODULES = 4096;

// By bitness. Most processes have the DLL at one address, but each is checked.
const knownModules = new Map<boolean, Module>();

/** Where the program has user32's menu functions. Ours are no help to a 32-bit one. */
function user32Exports(memory: RemoteMemory): Map<string, number> {
  const headerAt = (base: number): string | undefined =>
    memory.tryRead(HEADER_SIZE, base)?.toHex();
  const known = knownModules.get(memory.is32Bit);
  if (known && headerAt(known.base) === known.header) return known.exports;
  const base = findUser32(memory);
  const exports = readMenuExports(memory, base);
  knownModules.set(memory.is32Bit, { base, header: headerAt(base)!, exports });
  return exports;
}

function findUser32({ process, is32Bit }: RemoteMemory): number {
  const modules = new BigUint64Array(MAX_MODULES);
  const size = new Uint32Array(1);
  const isListed = kernel32Memory.K32EnumProcessModulesEx(
    process,
    modules,
    modules.byteLength,
    size,
    is32Bit ? native.LIST_MODULES_32BIT : native.LIST_MODULES_64BIT,
  );
  if (!isListed) throw gone();
  const name = new Uint16Array(256);
  const base = modules.subarray(0, size[0]! / 8).find((module) => {
    const length = kernel32Memory
      .K32GetModuleBaseNameW(process, module, name, name.length);
    return fromWide(name, length).toLowerCase() === "user32.dll";
  });
  if (!base) {
    throw new Impossible("Wine does not list the program's user32.dll");
  }
  return Number(base);
}

/** The offsets are those of the PE format's headers and export directory. */
function readMenuExports(
  memory: RemoteMemory,
  base: number,
): Map<string, number> {
  const header = new DataView(memory.read(HEADER_SIZE, base).buffer);
  const directory = header.getUint32(0x3c, true) + (memory.is32Bit ? 120 : 136);
  const start = header.getUint32(directory, true);
  const bytes = memory.read(
    header.getUint32(directory + 4, true),
    base + start,
  );
  const view = new DataView(bytes.buffer);
  const dword = (offset: number): number => view.getUint32(offset, true);
  const [functions, names, ordinals] = [28, 32, 36]
    .map((field) => dword(field) - start) as [number, number, number];
  const exports = new Map<string, number>();
  for (let index = 0; index < dword(24); index++) {
    const at = dword(names + index * 4) - start;
    const name = String.fromCharCode(
      ...bytes.subarray(at, bytes.indexOf(0, at)),
    );
    if (!name.startsWith("GetMenuItem")) continue;
    const ordinal = view.getUint16(ordinals + index * 2, true);
    exports.set(name, base + dword(functions + ordinal * 4));
  }
  return exports;
}
