#!/usr/bin/env -S deno run --allow-ffi
// Says which window is in front, in its turn at the desktop.
import { desktop, foregroundWindow, setUp } from "@winrig/winrig";

await using _turn = await setUp({ desktop });
console.log(`In front: ${foregroundWindow() ?? "no window"}`);
