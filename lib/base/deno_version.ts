// An old Deno must be able to run this file: it imports nothing, and its syntax is plain.

const [MAJOR, MINOR] = [2, 9];

/** What to tell the user of a Deno that is too old; otherwise `undefined`. */
export function oldDenoMessage(): string | undefined {
  const { deno } = Deno.version;
  const [major = 0, minor = 0] = deno.split(".").map(Number);
  if (major > MAJOR || (major === MAJOR && minor >= MINOR)) return undefined;
  return `winrig needs Deno ${MAJOR}.${MINOR} or later, and this is ${deno}. Run "deno upgrade".`;
}

let warned = false;

/** Says once that this Deno is too old, for the parts of winrig that can still run on it. */
export function warnOfOldDeno(): void {
  const message = oldDenoMessage();
  if (message && !warned) console.warn(`Warning: ${message}`);
  warned = true;
}
