// An entry imports this first, so that it speaks before any other module can crash.
import { oldDenoMessage, warnOfOldDeno } from "./deno_version.ts";
import { UnsupportedPlatformError } from "./errors.ts";

const message = oldDenoMessage();
// From 2.5, `deno test` has the hooks that winrig needs, and suites that pass there go on passing.
if (message && !("beforeAll" in Deno.test)) {
  throw new UnsupportedPlatformError(message);
}
warnOfOldDeno();
