import { forPlatform } from "../base/platform.ts";
import type { MutexBackend } from "./backend.ts";
import { linuxMutexes } from "./linux/backend.ts";
import { windowsMutexes } from "./windows/backend.ts";

export function mutexes(): MutexBackend {
  return forPlatform("use a named mutex", {
    windows: windowsMutexes,
    linux: linuxMutexes,
  });
}
