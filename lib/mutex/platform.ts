import { forPlatform } from "../base/platform.ts";
import type { MutexBackend } from "./backend.ts";
import { linuxMutexes } from "./linux/backend.ts";
import { win32Mutexes } from "./win32/backend.ts";

export function mutexes(): MutexBackend {
  return forPlatform("use a named mutex", {
    windows: win32Mutexes,
    linux: linuxMutexes,
  });
}
