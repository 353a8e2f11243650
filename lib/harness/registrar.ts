type Define<Args extends unknown[]> = (...args: Args) => Deno.TestDefinition;

/**
 * Makes a function that registers `define`'s result with `Deno.test`.
 *
 * Deno reports a test at the nearest caller that is a local file. So that this
 * is the user's line and not ours, the call comes from a script with no file.
 */
export function registrar<Args extends unknown[]>(
  define: Define<Args>,
): (...args: Args) => void {
  return new Proxy<(...args: Args) => void>(define, {
    // A getter, so that only test files pay for loading node:vm.
    get apply(): () => void {
      return trap ??= process.getBuiltinModule("node:vm").runInThisContext(
        "(define, _this, args) => Deno.test(define(...args))",
        { filename: "winrig:test" },
      );
    },
  });
}

let trap: (() => void) | undefined;
