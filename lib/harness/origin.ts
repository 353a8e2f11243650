/** Holds the stack of the call that made or started something. */
export interface Origin {
  readonly stack?: string;
}

const OWN_FOLDERS = ["../", "../../fixtures/"]
  .map((folder) => new URL(folder, import.meta.url).href);

/** The frames of a stack that are in the user's files, innermost first. */
export function usersFrames({ stack = "" }: Origin): string[] {
  return stack.split("\n").filter((frame) =>
    /^\s+at .*(file|https?):/.test(frame) &&
    !OWN_FOLDERS.some((folder) => frame.includes(folder))
  );
}

/** The user's file and line, as in `tests/setup_test.ts:12`. */
export function sourceLine(origin: Origin | undefined): string | undefined {
  const [frame] = usersFrames(origin ?? {});
  const [, url, line] = frame?.match(/((?:file|https?):.*):(\d+):\d+/) ?? [];
  if (!url?.startsWith("file:")) return url && `${url}:${line}`;
  const path = process.getBuiltinModule("node:url").fileURLToPath(url);
  const { relative } = process.getBuiltinModule("node:path");
  const nearby = relative(Deno.cwd(), path);
  return `${nearby.startsWith("..") ? path : nearby}:${line}`;
}

/** An error whose stack is the user's part of `origin`. */
export function errorAt(origin: Origin, message: string): Error {
  const [headline] = message.split("\n");
  // Fixed, since Deno would print further lines twice if they were in it too.
  return Object.defineProperty(new Error(message), "stack", {
    value: [`Error: ${headline}`, ...usersFrames(origin)].join("\n"),
    writable: true,
    configurable: false,
  });
}
