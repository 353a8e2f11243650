type Trap = (target: unknown, self: unknown, args: unknown[]) => unknown;

let makeTrap: ((declare: unknown) => Trap) | undefined;

/**
 * Makes a function that calls `declare` with the arguments that `prepare` gives.
 *
 * Deno reports a test or a step at the nearest caller that is a local file. So
 * that this is the user's line and not ours, the call comes from a script with
 * no file.
 */
export function callFromNoFile<Args extends unknown[]>(
  declare: (...args: never[]) => unknown,
  prepare: (...args: Args) => unknown[],
): (...args: Args) => unknown {
  return new Proxy<(...args: Args) => unknown>(prepare, {
    // A getter, so that only test files pay for loading node:vm.
    get apply(): Trap {
      makeTrap ??= process.getBuiltinModule("node:vm").runInThisContext(
        "(declare) => (prepare, _this, args) => declare(...prepare(...args))",
        { filename: "winrig:test" },
      );
      return makeTrap!(declare);
    },
  });
}
