import { ComError } from "../ffi/errors.ts";
import { fromWide, toWide } from "../ffi/wide.ts";
import { expandVariables } from "../process/win32/environment.ts";
import {
  INSTALLSTATE_LOCAL,
  INSTALLSTATE_SOURCE,
  MAX_FEATURE_CHARS,
  msi,
} from "../win32/msi.ts";
import {
  CLSCTX_SERVER,
  COINIT_APARTMENTTHREADED,
  ole32,
} from "../win32/ole32.ts";
import { IPersistFile, IShellLinkW, STGM_READ } from "../win32/shobjidl.ts";
import { acquire, check, failed, iidOf, parseGuid } from "./native.ts";

/** What a shortcut holds, with each `%NAME%` expanded. What it does not name is `""`. */
export interface Shortcut {
  /** The file or folder that it opens. A Store app or a Control Panel item has none. */
  readonly target: string;
  /** The arguments, as a piece of command line. */
  readonly args: string;
  /** The folder to start in. */
  readonly cwd: string;
  /** The comment, which Explorer shows as a tooltip. */
  readonly description: string;
  /** The file that has its icon. */
  readonly icon: string;
}

const SHELL_LINK_CLASS = "00021401-0000-0000-c000-000000000046";
const MAX_TEXT = 32_768;

/** `file` is a full path. */
export function loadShortcut(action: string, file: string): Shortcut {
  using stack = new DisposableStack();
  // As in enterApartment: this function is ole32's own, and keeps the DLL loaded.
  void ole32.CreateBindCtx;
  // Any apartment will do, and the thread is left in none of our making.
  if (!failed(ole32.CoInitializeEx(null, COINIT_APARTMENTTHREADED))) {
    stack.defer(() => ole32.CoUninitialize());
  }
  const classId = parseGuid(SHELL_LINK_CLASS)!;
  const link = stack.use(acquire(IShellLinkW, (out) =>
    check(
      ole32.CoCreateInstance(
        classId,
        null,
        CLSCTX_SERVER,
        iidOf(IShellLinkW),
        out,
      ),
      "CoCreateInstance",
      action,
    )));
  const storage = stack.use(
    acquire(
      IPersistFile,
      (out) => link.QueryInterface(iidOf(IPersistFile), out),
    ),
  );
  const loaded = storage.Load(toWide(file), STGM_READ);
  if (failed(loaded)) {
    const reason = "it cannot be read as a shortcut";
    throw new ComError("IPersistFile::Load", loaded, { action, reason });
  }
  function read(method: string, get: (text: Uint16Array) => number): string {
    const text = new Uint16Array(MAX_TEXT);
    check(get(text), `IShellLinkW::${method}`, action);
    return expandVariables(fromWide(text));
  }
  return {
    target: advertisedTarget(action, file) ??
      read("GetPath", (text) => link.GetPath(text, MAX_TEXT, null, 0)),
    args: read("GetArguments", (text) => link.GetArguments(text, MAX_TEXT)),
    cwd: read(
      "GetWorkingDirectory",
      (text) => link.GetWorkingDirectory(text, MAX_TEXT),
    )
      .replaceAll('"', ""),
    description: read(
      "GetDescription",
      (text) => link.GetDescription(text, MAX_TEXT),
    ),
    icon: read(
      "GetIconLocation",
      (text) => link.GetIconLocation(text, MAX_TEXT, new Int32Array(1)),
    ),
  };
}

/** A shortcut of Windows Installer names a component. Its own path is only that of its icon. */
function advertisedTarget(action: string, file: string): string | undefined {
  // A GUID in braces is as long as the longest name of a feature.
  const buffer = (): Uint16Array => new Uint16Array(MAX_FEATURE_CHARS + 1);
  const [product, component] = [buffer(), buffer()];
  if (msi.MsiGetShortcutTargetW(toWide(file), product, buffer(), component)) {
    return undefined;
  }
  const path = new Uint16Array(MAX_TEXT);
  const size = Uint32Array.of(MAX_TEXT);
  const state = msi.MsiGetComponentPathW(product, component, path, size);
  if (state === INSTALLSTATE_LOCAL || state === INSTALLSTATE_SOURCE) {
    return fromWide(path);
  }
  throw new Deno.errors.NotFound(
    `Cannot ${action}: it is a shortcut to a part of the product ${
      fromWide(product)
    } that is not installed`,
  );
}
