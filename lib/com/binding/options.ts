import { checkOptions } from "../../base/arguments.ts";
import type { Struct, StructInit } from "../../ffi/struct.ts";
import { fromWide, toWide } from "../../ffi/wide.ts";
import {
  BIND_OPTS,
  BIND_OPTS2,
  BIND_OPTS3,
  COSERVERINFO,
} from "../../win32/objidl.ts";
import { checkName } from "../native.ts";
import { checkDeadline, timeLeft, toDeadlineTick } from "./deadline.ts";

/** The fields of `BIND_OPTS`, `BIND_OPTS2` and `BIND_OPTS3`. Numbers are as in Windows' headers. */
export interface BindOptions {
  /** `grfFlags`: the `BIND_FLAGS`. Defaults to 0. */
  flags?: number;
  /** `grfMode`: the `STGM` flags for opening files. Defaults to 2, `STGM_READWRITE`. */
  mode?: number;
  /** Milliseconds from now by which a bind should finish. Defaults to `Infinity`, no deadline. */
  deadline?: number;
  /** `dwTrackFlags`: the `SLR` flags for finding a link's target. */
  trackFlags?: number;
  /** `dwClassContext`: the `CLSCTX` flags for the kind of server to start. */
  classContext?: number;
  /** The LCID that the bound object should use. */
  locale?: number;
  /** The machine to bind on, as a `COSERVERINFO`. Defaults to `null`, this one. */
  server?: string | null;
  /** The window that owns an elevation prompt, as a `DesktopWindow`'s `id`. Defaults to 0, none. */
  window?: number | bigint;
}

/** The options that a bind context has now. */
export interface CurrentBindOptions
  extends Required<Omit<BindOptions, "deadline" | "window">> {
  /** Milliseconds left: 0 once the deadline has passed, `undefined` if there is none. */
  deadline: number | undefined;
  /** `dwTickCountDeadline`: the deadline as Windows keeps it, or 0 for none. */
  deadlineTick: number;
  /** The window that owns an elevation prompt. 0 is none. */
  window: number;
}

export type NativeOptions = Struct<typeof BIND_OPTS3.fields>;

// `deadlineTick` is ignored, so that one context's options can be given to another.
const NAMES = [
  "flags",
  "mode",
  "trackFlags",
  "classContext",
  "locale",
  "deadline",
  "deadlineTick",
  "server",
  "window",
];

export function checkBindOptions(options: BindOptions): void {
  checkOptions(
    options,
    NAMES,
    (key) =>
      key === undefined
        ? `Cannot use the bind options ${
          Deno.inspect(options)
        }: they are not an object`
        : `Cannot use the bind option ${
          Deno.inspect(key)
        }: there is no such option`,
  );
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (name === "deadline") checkDeadline(value);
    else if (name !== "server") checkInt32(name, value);
    else if (value !== null) checkName(value, "bind on the server");
  }
}

function checkInt32(name: string, value: unknown): void {
  const isNumber = typeof value === "number" ||
    (name === "window" && typeof value === "bigint");
  const number = isNumber ? Number(value) : NaN;
  const limit = name === "window" ? 2 ** 64 : 2 ** 32;
  if (Number.isInteger(number) && number >= -(2 ** 31) && number < limit) {
    return;
  }
  throw new (isNumber ? RangeError : TypeError)(
    `Cannot set the bind option ${name} to ${
      Deno.inspect(value)
    }: it takes a 32-bit integer`,
  );
}

/** A `COSERVERINFO`, which keeps its name alive. */
export function createServerInfo(server: string): Uint8Array {
  return COSERVERINFO.create({ pwszName: toWide(server) }).bytes;
}

/** Changes the fields that `options` names, and picks the oldest struct that has them all. */
export function applyOptions(
  native: NativeOptions,
  options: BindOptions,
  serverInfo: Uint8Array | null,
  tickNow: number,
): void {
  const { deadline, server, window } = options;
  const changes: StructInit<typeof BIND_OPTS3.fields> = {
    grfFlags: options.flags,
    grfMode: options.mode,
    dwTrackFlags: options.trackFlags,
    dwClassContext: options.classContext,
    locale: options.locale,
    dwTickCountDeadline: deadline === undefined
      ? undefined
      : toDeadlineTick(deadline, tickNow),
    pServerInfo: server === undefined ? undefined : serverInfo,
    hwnd: window === undefined ? undefined : BigInt(window),
  };
  const { size } = [BIND_OPTS, BIND_OPTS2, BIND_OPTS3].find(({ fields }) =>
    Object.entries(changes).every(([field, value]) =>
      value === undefined || field in fields
    )
  )!;
  BIND_OPTS3.assign(native, { ...changes, cbStruct: size });
}

export function readOptions(
  native: NativeOptions,
  tickNow: number,
): CurrentBindOptions {
  const server = native.pServerInfo &&
    COSERVERINFO.at(native.pServerInfo).pwszName;
  return {
    flags: native.grfFlags,
    mode: native.grfMode,
    deadline: timeLeft(native.dwTickCountDeadline, tickNow),
    deadlineTick: native.dwTickCountDeadline,
    trackFlags: native.dwTrackFlags,
    classContext: native.dwClassContext,
    locale: native.locale,
    server: server && fromWide(server),
    window: Number(native.hwnd),
  };
}
