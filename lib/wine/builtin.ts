// Wine's own DLLs and programs, which it calls builtins, are PE files with a mark.

const MARK = "Wine builtin DLL";
const MARK_OFFSET = 64;
const MARK_SIZE = 32;

// Offsets in the DOS header, from the PE signature, and in a section header.
const PE_OFFSET = 0x3c;
const NUMBER_OF_SECTIONS = 6;
const POINTER_TO_SYMBOL_TABLE = 12;
const NUMBER_OF_SYMBOLS = 16;
const SIZE_OF_OPTIONAL_HEADER = 20;
const OPTIONAL_HEADER = 24;
const SIZE_OF_IMAGE = 80;
const VIRTUAL_ADDRESS = 12;
const POINTER_TO_RAW_DATA = 20;
const CHARACTERISTICS = 36;

const SECTION_HEADER_SIZE = 40;
const HEADERS_SIZE = 4096;
const IMAGE_SCN_MEM_DISCARDABLE = 0x02000000;

/** Copies a DLL to where Wine keeps its own, and marks it as one of them. */
export function installBuiltin(source: string, target: string): void {
  const dll = Deno.readFileSync(source);
  dll.set(new TextEncoder().encode(MARK.padEnd(MARK_SIZE, "\0")), MARK_OFFSET);
  Deno.writeFileSync(target, dll);
}

/** Cuts the debug information off each builtin under a folder. It is three quarters of their size. */
export function stripBuiltins(folder: string): void {
  for (const { name, isDirectory, isFile } of Deno.readDirSync(folder)) {
    if (isDirectory) stripBuiltins(`${folder}/${name}`);
    else if (isFile) strip(`${folder}/${name}`);
  }
}

function strip(path: string): void {
  const headers = new Uint8Array(HEADERS_SIZE);
  {
    using file = Deno.openSync(path);
    file.readSync(headers);
  }
  const text = (offset: number, length: number): string =>
    String.fromCharCode(...headers.subarray(offset, offset + length));
  if (text(MARK_OFFSET, MARK.length) !== MARK) return;

  const view = new DataView(headers.buffer);
  const dword = (offset: number): number => view.getUint32(offset, true);
  const pe = dword(PE_OFFSET);
  const table = pe + OPTIONAL_HEADER +
    view.getUint16(pe + SIZE_OF_OPTIONAL_HEADER, true);
  const sections = Array.from(
    { length: view.getUint16(pe + NUMBER_OF_SECTIONS, true) },
    (_, index) => table + index * SECTION_HEADER_SIZE,
  );
  // Debug sections come last. Their names are long, and so written as "/OFFSET".
  const kept = 1 +
    sections.findLastIndex((section) =>
      text(section, 1) !== "/" ||
      !(dword(section + CHARACTERISTICS) & IMAGE_SCN_MEM_DISCARDABLE)
    );
  const firstCut = sections[kept];
  if (firstCut === undefined) return;

  view.setUint16(pe + NUMBER_OF_SECTIONS, kept, true);
  view.setUint32(pe + POINTER_TO_SYMBOL_TABLE, 0, true);
  view.setUint32(pe + NUMBER_OF_SYMBOLS, 0, true);
  view.setUint32(pe + SIZE_OF_IMAGE, dword(firstCut + VIRTUAL_ADDRESS), true);
  using file = Deno.openSync(path, { write: true });
  file.writeSync(headers);
  file.truncateSync(dword(firstCut + POINTER_TO_RAW_DATA));
}
