import { lastError } from "../../ffi/call.ts";
import { win32Codes } from "../../ffi/codes.ts";
import { Win32Error } from "../../ffi/errors.ts";
import { fromWide } from "../../ffi/wide.ts";
import {
  FILE_ATTRIBUTE_DIRECTORY,
  INVALID_FILE_ATTRIBUTES,
  kernel32,
} from "../../win32/kernel32.ts";
import * as win from "../../win32/kernel32_folders.ts";
import { extendedPath, isMissing, openShared } from "../files.ts";
import { FOLDER, type Item, type Listing, type Tree } from "./tree.ts";

const { FILE_ID_BOTH_DIR_INFO, FILE_ATTRIBUTE_REPARSE_POINT } = win;
type Entry = ReturnType<typeof FILE_ID_BOTH_DIR_INFO.create>;

// The bit that IsReparseTagNameSurrogate tests: a link has it, and a cloud folder does not.
const NAME_SURROGATE = 0x20000000;

/** `folder` is a full path. No file is opened, so one that is locked or offline is no obstacle. */
export function folderTree(folder: string): Tree {
  const path = folder.replace(/\\$/, "");
  const buffer = new Uint8Array(64 * 1024);
  return {
    path,
    root: () => rootItem(folder),
    list: (names) => list(`${path}\\${names.join("\\")}`, buffer),
  };
}

function rootItem(folder: string): Item | undefined {
  const attributes = kernel32.GetFileAttributesW(extendedPath(folder));
  if (attributes === INVALID_FILE_ATTRIBUTES) {
    const code = lastError();
    if (isMissing(code)) return undefined;
    throw new Win32Error("GetFileAttributesW", code);
  }
  if (!(attributes & FILE_ATTRIBUTE_DIRECTORY)) return { kind: "file" };
  if (!(attributes & FILE_ATTRIBUTE_REPARSE_POINT)) return FOLDER;
  // Only the parent's listing tells a link from a cloud folder.
  const [, parent, name] = /^(.*\\)([^\\]+)$/.exec(folder) ?? [];
  if (!parent || !name) return FOLDER;
  const wanted = `${name}\\`.toUpperCase();
  const isFolder = folderTree(parent).list([]).keys()
    .some((name) => name.toUpperCase() === wanted);
  return isFolder ? FOLDER : { kind: "link" };
}

function list(folder: string, buffer: Uint8Array): Listing {
  const listing: Listing = new Map();
  using handle = openShared(
    folder,
    win.FILE_LIST_DIRECTORY,
    win.FILE_FLAG_BACKUP_SEMANTICS | win.FILE_FLAG_OPEN_REPARSE_POINT,
  );
  while (handle && readEntries(handle.value, buffer)) {
    for (let offset = 0, step = -1; step !== 0; offset += step) {
      const entry = FILE_ID_BOTH_DIR_INFO.at(buffer.subarray(offset));
      step = entry.NextEntryOffset;
      const start = offset + FILE_ID_BOTH_DIR_INFO.offsets.FileName;
      const name = fromWide(
        new Uint16Array(buffer.buffer, start, entry.FileNameLength / 2),
      );
      if (name === "." || name === "..") continue;
      const item = itemOf(entry);
      listing.set(item === FOLDER ? `${name}\\` : name, item);
    }
  }
  return listing;
}

/** Fills `buffer` with the next entries, and says whether there were any. */
function readEntries(folder: bigint, buffer: Uint8Array): boolean {
  // The margin is for the last entry, which may be shorter than the struct.
  const size = buffer.length - FILE_ID_BOTH_DIR_INFO.size;
  // deno-fmt-ignore
  if (win.kernel32Folders.GetFileInformationByHandleEx(folder, win.FileIdBothDirectoryInfo, buffer, size)) return true;
  const code = lastError();
  if (code === win32Codes.ERROR_NO_MORE_FILES || isMissing(code)) return false;
  throw new Win32Error("GetFileInformationByHandleEx", code);
}

function itemOf(entry: Entry): Item {
  const { FileAttributes, ChangeTime, EaSize: reparseTag } = entry;
  if (FileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) {
    // Wine gives no tag, and the id and times of the link's target.
    if (reparseTag === 0) return { kind: "link", stamp: `${entry.FileId}` };
    if (reparseTag & NAME_SURROGATE) {
      return { kind: "link", stamp: `${ChangeTime}` };
    }
  }
  if (FileAttributes & FILE_ATTRIBUTE_DIRECTORY) return FOLDER;
  const size = entry.EndOfFile;
  return {
    kind: "file",
    summary: [size, size === 1n ? "byte" : "bytes"].join(" "),
    // Installers set a file's time of writing. The time of change is the system's own.
    stamp: [entry.LastWriteTime, ChangeTime].join(),
  };
}
