import { checkOptionsLeniently } from "../base/arguments.ts";
import { requireWindows } from "../base/platform.ts";
import { quote } from "../base/text.ts";
import { isThenable } from "../base/wait.ts";
import { withErrorContext } from "../ffi/errors.ts";
import { impersonate, logOn, restrictedToken } from "./win32/impersonation.ts";
import { currentSessionId } from "./win32/token.ts";

/** An account for {@linkcode runAs} to log on to. */
export interface Credentials {
  /** `ann` on this computer, or `DOMAIN\ann`, or `ann@example.com`. */
  readonly user: string;
  /** The password. It never appears in an error. */
  readonly password: string;
}

/**
 * Runs a synchronous function while impersonating another identity, and returns
 * its result. `"restricted"` is the current user without an administrator's
 * rights. The previous identity is restored afterwards, also when `work`
 * throws. Needs Windows and `--allow-ffi`.
 *
 * The identity does not pass to a child process. So `launch` refuses to start
 * one inside `work`, and one that `Deno.Command` starts has the outer rights.
 *
 * @throws {TypeError} If `work` is async: other tasks would share the identity.
 * @throws {Win32Error} If the logon fails.
 * @example
 * ```ts
 * import { NamedMutex, runAs } from "@winrig/winrig";
 *
 * using mutex = NamedMutex.create("Global\\MyApp");
 * using joined = runAs("restricted", () => NamedMutex.open("Global\\MyApp"));
 * ```
 */
export function runAs<T>(
  identity: "restricted" | Credentials,
  work: () => T,
): T {
  const account = identity === "restricted" ? undefined : accountOf(identity);
  const action = `run as ${
    account ? quote(account.title) : "a restricted user"
  }`;
  const notSynchronous = (): TypeError =>
    new TypeError(
      `Cannot ${action}: the function must be synchronous, because identity belongs to the thread`,
    );
  if (typeof work !== "function") {
    throw new TypeError(`Cannot ${action}: give a function to run`);
  }
  if (/Async|Generator/.test(Object.prototype.toString.call(work))) {
    throw notSynchronous();
  }
  requireWindows(action);
  // It is remembered, and the other identity may be denied this process.
  currentSessionId();

  using _identity = withErrorContext(
    action,
    () =>
      impersonate(() =>
        account
          ? logOn(account.user, account.domain, account.password)
          : restrictedToken()
      ),
  );
  const result = work();
  if (isThenable(result)) {
    // Nobody else can reach it, and its rejection would end the process.
    if (result instanceof Promise) result.catch(() => {});
    throw notSynchronous();
  }
  return result;
}

interface Account extends Credentials {
  readonly domain: string | undefined;
  readonly title: string;
}

/** Its errors show nothing of the argument, which may hold a misplaced password. */
export function accountOf(identity: Credentials): Account {
  const refuse = (why: string): TypeError =>
    new TypeError(`Cannot run as another user: ${why}`);
  if (typeof identity !== "object" || identity === null) {
    throw refuse('the identity must be "restricted" or { user, password }');
  }
  // Only the keys, since a misspelled one may hold the password.
  const keys = Object.fromEntries(
    Object.keys(identity).map((key) => [key, "…"]),
  );
  checkOptionsLeniently(keys, ["user", "password"], "credentials");
  const { user: title, password } = identity;
  const parts = typeof title === "string" &&
    /^(?:([^\\\0]+)\\)?([^\\\0]+)$/.exec(title);
  if (!parts) {
    throw refuse(
      "the user must be written as name, DOMAIN\\name or name@domain",
    );
  }
  if (typeof password !== "string" || password.includes("\0")) {
    throw refuse("the password must be a string with no NUL");
  }
  const user = parts[2]!;
  const domain = parts[1] ?? (user.includes("@") ? undefined : ".");
  return { title, user, domain, password };
}
