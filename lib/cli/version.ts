/** The same as in deno.json, which a tarball does not carry. */
export const VERSION = "0.1.0";
