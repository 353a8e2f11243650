/**
 * The `winrig` command line. Run this module with `--help` for the commands.
 *
 * @module
 */

import { main } from "./main.ts";

if (import.meta.main) Deno.exit(await main(Deno.args));
