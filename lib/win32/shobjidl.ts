// Shortcuts: the shell's link object, and the interface that loads one from a file.
import { defineInterface, IUnknown } from "../ffi/interface.ts";
import {
  BOOL,
  DWORD,
  HRESULT,
  HWND,
  INT,
  LPCWSTR,
  LPWSTR,
  WORD,
} from "./types.ts";

// deno-fmt-ignore
export const IShellLinkW = defineInterface("IShellLinkW", "000214f9-0000-0000-c000-000000000046", {
  ...IUnknown.methods,
  GetPath: { parameters: [LPWSTR, INT, "buffer", DWORD], result: HRESULT },
  GetIDList: { parameters: ["buffer"], result: HRESULT },
  SetIDList: { parameters: ["pointer"], result: HRESULT },
  GetDescription: { parameters: [LPWSTR, INT], result: HRESULT },
  SetDescription: { parameters: [LPCWSTR], result: HRESULT },
  GetWorkingDirectory: { parameters: [LPWSTR, INT], result: HRESULT },
  SetWorkingDirectory: { parameters: [LPCWSTR], result: HRESULT },
  GetArguments: { parameters: [LPWSTR, INT], result: HRESULT },
  SetArguments: { parameters: [LPCWSTR], result: HRESULT },
  GetHotkey: { parameters: ["buffer"], result: HRESULT },
  SetHotkey: { parameters: [WORD], result: HRESULT },
  GetShowCmd: { parameters: ["buffer"], result: HRESULT },
  SetShowCmd: { parameters: [INT], result: HRESULT },
  GetIconLocation: { parameters: [LPWSTR, INT, "buffer"], result: HRESULT },
  SetIconLocation: { parameters: [LPCWSTR, INT], result: HRESULT },
  SetRelativePath: { parameters: [LPCWSTR, DWORD], result: HRESULT },
  Resolve: { parameters: [HWND, DWORD], result: HRESULT },
  SetPath: { parameters: [LPCWSTR], result: HRESULT },
});

// deno-fmt-ignore
export const IPersistFile = defineInterface("IPersistFile", "0000010b-0000-0000-c000-000000000046", {
  ...IUnknown.methods,
  GetClassID: { parameters: ["buffer"], result: HRESULT },
  IsDirty: { parameters: [], result: HRESULT },
  Load: { parameters: [LPCWSTR, DWORD], result: HRESULT },
  Save: { parameters: [LPCWSTR, BOOL], result: HRESULT },
  SaveCompleted: { parameters: [LPCWSTR], result: HRESULT },
  GetCurFile: { parameters: ["buffer"], result: HRESULT },
});

export const STGM_READ = 0;
