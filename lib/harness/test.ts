import { checkOptionsLeniently } from "../base/arguments.ts";
import { printable, quote } from "../base/text.ts";
import { captureStack } from "../base/tracker.ts";
import { givenTimeout } from "../base/wait.ts";
import { execute } from "./execute.ts";
import {
  checkNeeds,
  listRequirements,
  type Needs,
  type Requirement,
  type Values,
} from "./fixture.ts";
import { callFromNoFile } from "./no_file.ts";
import { planFor } from "./plan.ts";
import {
  isStrict,
  requirementError,
  unmetRequirement,
} from "./requirements.ts";

/** Deno's options for a test, and the test's own requirements. */
export interface TestOptions extends Omit<Deno.TestDefinition, "fn"> {
  /** Conditions beyond those of the test's fixtures. */
  requires?: Requirement | readonly Requirement[];
}

/** Declares a test. `Shared` are the needs that {@linkcode Test.with} has added. */
export type DeclareTest<Shared extends Needs> = <N extends Needs>(
  nameOrOptions: string | TestOptions,
  needs: N,
  body: (
    values: Omit<Values<Shared>, keyof N> & Values<N>,
    t: Deno.TestContext,
  ) => unknown,
) => void;

/** The type of {@linkcode test}. */
export interface Test<Shared extends Needs = Record<never, never>>
  extends DeclareTest<Shared> {
  /** Declares a test that runs to the exclusion of the file's others. */
  readonly only: DeclareTest<Shared>;
  /** Declares a test that is skipped. */
  readonly ignore: DeclareTest<Shared>;
  /** A `test` for a suite: each of its tests also gets these needs and overrides. */
  with<N extends Needs>(needs: N): Test<Omit<Shared, keyof N> & N>;
}

/**
 * Declares a `Deno.test` that gets the values of the fixtures it needs. They
 * are torn down in reverse, whatever happens.
 *
 * @throws {TypeError} If the name, the needs or the body is invalid.
 * @example
 * ```ts
 * import { assertMutexExists, singleInstance, test } from "@winrig/winrig";
 *
 * test("the installer can see us", { instance: singleInstance("MyApp") }, async () => {
 *   await assertMutexExists("Global\\MyApp");
 * });
 * ```
 */
export const test: Test = testWith([]);

const KEYS = [
  "name",
  "requires",
  "ignore",
  "only",
  "timeout",
  "retry",
  "repeats",
  "permissions",
  "sanitizeOps",
  "sanitizeResources",
  "sanitizeExit",
  // Deno 2.8 lacks two of them, and a type error would hide our warning.
] satisfies (keyof TestOptions | "retry" | "repeats")[];

function testWith(shared: readonly Needs[]): Test {
  const declare = (preset: Partial<TestOptions>): DeclareTest<Needs> =>
    registrar((nameOrOptions, needs, body) => {
      const options = typeof nameOrOptions === "string"
        ? { name: nameOrOptions }
        : nameOrOptions;
      checkOptionsLeniently(options ?? {}, KEYS, "a test's options");
      return define({ ...options, ...preset }, [...shared, needs], body);
    });
  return Object.assign(declare({}), {
    only: declare({ only: true }),
    ignore: declare({ ignore: true }),
    with(needs: Needs): Test {
      checkNeeds("define a suite", needs);
      return testWith([...shared, needs]);
    },
  }) as Test;
}

// Deno's own timeout abandons a test without evidence or teardown, so ours
// comes first. Deno's remains for code that never yields.
const BACKSTOP_DELAY = 10_000;
const MAX_TIMEOUT = 2 ** 31 - 1;

function define(
  { requires, ...options }: TestOptions,
  layers: Needs[],
  body: (values: never, t: Deno.TestContext) => unknown,
): Deno.TestDefinition {
  const { name } = options;
  if (typeof name !== "string" || name === "") {
    throw new TypeError("Cannot declare a test: it needs a name");
  }
  const action = `declare test ${quote(name)}`;
  if (typeof body !== "function") {
    throw new TypeError(
      `Cannot ${action}: call test(name, needs, body), with {} for no needs`,
    );
  }
  checkNeeds(action, layers.at(-1)!);
  const own = listRequirements(action, requires);
  const timeout = givenTimeout(options);
  const origin = captureStack();
  const plan = planFor(...layers);
  const definition: Deno.TestDefinition = {
    ...options,
    fn: (t) => execute(plan, body, { name, origin, timeout, context: t }),
  };
  if (timeout) {
    definition.timeout = Math.min(
      Math.ceil(timeout) + BACKSTOP_DELAY,
      MAX_TIMEOUT,
    );
  }
  if (options.ignore) return definition;
  try {
    const reason = unmetRequirement(plan, own);
    if (reason === undefined) return definition;
    if (isStrict()) throw requirementError(reason);
    // Deno's reporters have no other place for the reason.
    const explained = `${name} (skipped: ${printable(reason)})`;
    return { ...definition, name: explained, ignore: true };
  } catch (error) {
    // It fails this test alone, rather than the loading of the whole file.
    return { ...definition, fn: () => Promise.reject(error) };
  }
}

/** Makes a function that registers `define`'s result with `Deno.test`. */
function registrar<Args extends unknown[]>(
  define: (...args: Args) => Deno.TestDefinition,
): (...args: Args) => void {
  return callFromNoFile(Deno.test, (...args: Args) => [define(...args)]);
}
