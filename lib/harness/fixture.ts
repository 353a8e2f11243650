import { checkOptionsLeniently } from "../base/arguments.ts";
import { quote } from "../base/text.ts";
import { captureStack } from "../base/tracker.ts";
import { givenTimeout, timeoutOf } from "../base/wait.ts";

/** How long a fixture lives: for one test, or until the last test of the file has run. */
export type Scope = "test" | "file";

/** A condition for a test to run. It gives `true`, or the reason why not. */
export type Requirement = () => boolean | string;

/** Fixtures, by the names that their values get. */
export type Needs = Readonly<Record<string, Fixture>>;

/** The values of some fixtures. */
export type Values<N extends Needs> = {
  -readonly [Key in keyof N]: N[Key] extends Fixture<infer T> ? T : never;
};

/** What a setup gets, to arrange its own teardown. Teardown runs last step first. */
export interface SetupContext {
  /** Disposes `resource` at teardown, and returns it. */
  use<T extends Disposable | AsyncDisposable | null | undefined>(
    resource: T,
  ): T;
  /** Calls `step` at teardown. */
  defer(step: () => unknown): void;
  /** Aborts when the setup or the test times out. */
  readonly signal: AbortSignal;
  /** When a test fails, calls `collect` before teardown and saves the result as `fileName`. */
  evidence(
    fileName: string,
    collect: () => string | Uint8Array | Promise<string | Uint8Array>,
  ): void;
}

/** Options for {@linkcode fixture}. */
export interface FixtureOptions<T, N extends Needs = Needs> {
  /** Names the fixture in messages. */
  name: string;
  /** The fixtures to set up first, in this order. */
  needs?: N;
  /** How long the value lives. Defaults to `"test"`. */
  scope?: Scope;
  /** Conditions that any test must meet to use this fixture, directly or not. */
  requires?: Requirement | readonly Requirement[];
  /** Milliseconds for the setup, and again for each teardown step. Defaults to 30000, or twice the default timeout if that is more. */
  timeout?: number;
  /** Makes the value. */
  setup(needs: Values<N>, context: SetupContext): T | PromiseLike<T>;
}

/** A recipe for a value of type `T`. Defining one does nothing until a test needs it. */
export interface Fixture<T = unknown> {
  /** Names the fixture in messages. */
  readonly name: string;
  /** The fixtures that are set up first. */
  readonly needs: Needs;
  /** How long the value lives. */
  readonly scope: Scope;
  /** Its own conditions, without those of its needs. */
  readonly requires: readonly Requirement[];
  /** Milliseconds for the setup, and again for each teardown step. */
  readonly timeout: number;
  /** Makes the value. The harness calls it. */
  readonly setup: (needs: never, context: SetupContext) => T | PromiseLike<T>;
  /** For an {@linkcode override}, the fixture that it replaces. */
  readonly replaces?: Fixture;
}

const DEFAULT_FIXTURE_TIMEOUT = 30_000;
const KEYS = ["name", "needs", "scope", "requires", "timeout", "setup"];

/** Where each fixture was defined, for reports. */
export const origins: WeakMap<Fixture, { stack?: string }> = new WeakMap();

/**
 * Defines a fixture: a value that tests can ask for, and how to make and remove
 * it.
 *
 * @throws {TypeError} If an option is invalid, or a file fixture needs a test
 * fixture.
 * @example
 * ```ts
 * import { fixture } from "@winrig/winrig";
 *
 * const folder = fixture({
 *   name: "folder",
 *   async setup(_needs, { defer }) {
 *     const path = await Deno.makeTempDir();
 *     defer(() => Deno.remove(path, { recursive: true }));
 *     return path;
 *   },
 * });
 *
 * const log = fixture({
 *   name: "log",
 *   needs: { folder },
 *   setup: async ({ folder }, { use }) => use(await Deno.create(`${folder}/log`)),
 * });
 * ```
 */
export function fixture<T, N extends Needs = Record<never, never>>(
  options: FixtureOptions<T, N>,
): Fixture<T> {
  checkOptionsLeniently(options ?? {}, KEYS, "a fixture's options");
  const { name, needs = {}, scope = "test", setup } = options ?? {};
  if (typeof name !== "string" || name === "") {
    throw new TypeError("Cannot define a fixture: it needs a name");
  }
  const action = `define fixture ${quote(name)}`;
  if (typeof setup !== "function") {
    throw new TypeError(`Cannot ${action}: setup must be a function`);
  }
  if (scope !== "test" && scope !== "file") {
    throw new TypeError(
      `Cannot ${action}: scope is ${Deno.inspect(scope)}, not "test" or "file"`,
    );
  }
  checkNeeds(action, needs);
  const given = givenTimeout(options);
  const defined: Fixture<T> = Object.freeze({
    name,
    needs: Object.freeze({ ...needs }),
    scope,
    requires: listRequirements(action, options.requires),
    // Longer than a wait in the setup, whose error is more specific.
    get timeout(): number {
      return given ?? Math.max(DEFAULT_FIXTURE_TIMEOUT, 2 * timeoutOf({}));
    },
    setup,
  });
  for (const need of Object.values(defined.needs)) {
    checkScopes(action, need, defined);
  }
  origins.set(defined, captureStack());
  return defined;
}

/**
 * Swaps a fixture for another. Listed among a test's needs, it applies wherever
 * the original is needed, however deep. A replacement that needs the original
 * gets it, and so can wrap it.
 *
 * @throws {TypeError} If either argument is not a fixture.
 * @example
 * ```ts
 * import { fixture, override, test } from "@winrig/winrig";
 *
 * const user = fixture({ name: "user", setup: () => "guest" });
 * const greeting = fixture({
 *   name: "greeting",
 *   needs: { user },
 *   setup: ({ user }) => `Hello, ${user}`,
 * });
 * const loudUser = fixture({
 *   name: "loud user",
 *   needs: { user },
 *   setup: ({ user }) => user.toUpperCase(),
 * });
 *
 * test("greets", { greeting, user: override(user, loudUser) }, ({ greeting }) => {
 *   console.log(greeting); // Hello, GUEST
 * });
 * ```
 */
export function override<T>(
  original: Fixture<T>,
  replacement: Fixture<NoInfer<T>>,
): Fixture<T> {
  checkNeeds("define an override", { original, replacement });
  // A fixture that hands on the replacement's value, so the graph needs no second kind of node.
  return Object.freeze({
    ...fixture({
      name: replacement.name,
      needs: { replacement },
      scope: replacement.scope,
      setup: ({ replacement }) => replacement as T,
    }),
    replaces: original.replaces ?? original,
  });
}

/** Throws unless `needs` holds fixtures only. */
export function checkNeeds(action: string, needs: Needs): void {
  if (typeof needs !== "object" || needs === null || isFixture(needs)) {
    throw new TypeError(
      `Cannot ${action}: its needs must be an object of fixtures, as in { desktop }`,
    );
  }
  for (const [key, need] of Object.entries<unknown>(needs)) {
    if (isFixture(need)) continue;
    const problem = typeof need === "function"
      ? "a function; call it to get the fixture"
      : `${Deno.inspect(need, { depth: 0 })}, not a fixture`;
    throw new TypeError(`Cannot ${action}: ${quote(key)} is ${problem}`);
  }
}

function isFixture(value: unknown): value is Fixture {
  const { setup, requires } = (value ?? {}) as Partial<Fixture>;
  return typeof setup === "function" && Array.isArray(requires);
}

/** Throws if `need` would be torn down while `dependant` still uses it. */
export function checkScopes(
  action: string,
  need: Fixture,
  dependant: Fixture,
): void {
  if (dependant.scope === "test" || need.scope === "file") return;
  throw new TypeError(
    `Cannot ${action}: the file fixture ${quote(dependant.name)} would need ` +
      `the test fixture ${quote(need.name)}, which ends with each test`,
  );
}

/** Checks a `requires` option, and makes a list of it. */
export function listRequirements(
  action: string,
  requires: Requirement | readonly Requirement[] = [],
): readonly Requirement[] {
  const list = [requires].flat();
  if (list.every((check) => typeof check === "function")) return list;
  throw new TypeError(
    `Cannot ${action}: requires takes functions, such as requirements.windows`,
  );
}
