// Listing a folder, with each entry's size and times.
import { arrayOf } from "../ffi/array.ts";
import { defineLibrary } from "../ffi/library.ts";
import { defineStruct } from "../ffi/struct.ts";
import { BOOL, DWORD, HANDLE, INT, WORD } from "./types.ts";

// deno-fmt-ignore
export const kernel32Folders = defineLibrary("kernel32.dll", {
  GetFileInformationByHandleEx: { parameters: [HANDLE, INT, "buffer", DWORD], result: BOOL },
});

export const FILE_ID_BOTH_DIR_INFO = defineStruct("FILE_ID_BOTH_DIR_INFO", {
  NextEntryOffset: DWORD,
  FileIndex: DWORD,
  CreationTime: "i64",
  LastAccessTime: "i64",
  LastWriteTime: "i64",
  ChangeTime: "i64",
  EndOfFile: "i64",
  AllocationSize: "i64",
  FileAttributes: DWORD,
  FileNameLength: DWORD,
  EaSize: DWORD,
  ShortNameLength: "i8",
  ShortName: arrayOf(WORD, 12),
  FileId: "i64",
  FileName: arrayOf(WORD, 1),
});

export const FILE_ATTRIBUTE_REPARSE_POINT = 0x400;
export const FILE_FLAG_BACKUP_SEMANTICS = 0x2000000;
export const FILE_FLAG_OPEN_REPARSE_POINT = 0x200000;
export const FILE_LIST_DIRECTORY = 0x1;
export const FILE_SHARE_DELETE = 0x4;
export const FileIdBothDirectoryInfo = 10;
