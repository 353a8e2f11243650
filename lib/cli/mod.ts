/**
 * The `winrig` command line. Run this module with `--help` for the commands.
 *
 * @module
 */

import { oldDenoMessage, warnOfOldDeno } from "../base/deno_version.ts";

if (import.meta.main) {
  // A static import that an old Deno cannot load would fail before any of our code ran.
  const { main } = await import("./main.ts").catch((error) => {
    const message = oldDenoMessage();
    if (!message) throw error;
    console.error(message);
    Deno.exit(1);
  });
  // `doctor` has it among its findings.
  if (Deno.args[0] !== "doctor") warnOfOldDeno();
  Deno.exit(await main(Deno.args));
}
