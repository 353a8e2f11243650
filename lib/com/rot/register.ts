import { checkOptionsLeniently } from "../../base/arguments.ts";
import { keepAlive } from "../../base/clock.ts";
import { untracked } from "../../base/tracker.ts";
import { quote } from "../../base/text.ts";
import { hresults } from "../../ffi/codes.ts";
import { ComError } from "../../ffi/errors.ts";
import { IUnknown } from "../../ffi/interface.ts";
import {
  MK_S_MONIKERALREADYREGISTERED,
  ROTFLAGS_ALLOWANYCLIENT,
  ROTFLAGS_REGISTRATIONKEEPSALIVE,
} from "../../win32/objidl.ts";
import { trackComResource } from "../apartment.ts";
import { Moniker } from "../binding/moniker.ts";
import { createDoubles } from "../client/object.ts";
import { checkName, failed } from "../native.ts";
import { checkServable, type Doubles } from "../server/doubles.ts";
import { monikerOf, openTable } from "./table.ts";

/** Options for {@linkcode registerRunningObject}. */
export interface RegisterOptions {
  /** Omits `ROTFLAGS_REGISTRATIONKEEPSALIVE`, so the entry may go with its last client. Defaults to `false`. */
  weak?: boolean;
  /** `ROTFLAGS_ALLOWANYCLIENT`: other window stations see the entry. Needs an AppID. Defaults to `false`. */
  anyClient?: boolean;
  /** Keeps the process from exiting while the entry is there. Defaults to `false`. */
  keepProcessAlive?: boolean;
}

/** An entry that this thread has in the Running Object Table. Disposal revokes it. */
export interface RunningObjectEntry extends Disposable {
  /** The display name. */
  readonly name: string;
  /** Whether the name was there already. Both entries stay, and a client may get either. */
  readonly duplicate: boolean;
}

/**
 * Registers an object in the Running Object Table. A plain object becomes a
 * test double: a real `IDispatch` that any process can call. It responds while
 * this thread's event loop runs, and stays valid for a client that still holds
 * it after the entry is revoked.
 *
 * @throws {ComError} If the registration fails.
 * @example
 * ```ts
 * import { getRunningObject, registerRunningObject } from "@winrig/winrig";
 *
 * using entry = registerRunningObject("!Calculator", { Add: (a: number, b: number) => a + b });
 * using calculator = getRunningObject("!Calculator");
 * console.log(calculator.call("Add", 2, 3)); // 5
 * ```
 */
export function registerRunningObject(
  name: string | Moniker,
  object: object,
  options: RegisterOptions = {},
): RunningObjectEntry {
  return register(name, object, options, createDoubles());
}

/** The same, but disposal also disconnects the clients, so that nothing is left of a test. */
export function registerForTest(
  name: string,
  object: object,
  options: RegisterOptions,
): RunningObjectEntry {
  const doubles = createDoubles();
  const entry = register(name, object, options, doubles);
  const parts = new DisposableStack();
  parts.defer(() => doubles.disconnect());
  parts.use(entry);
  return { ...entry, [Symbol.dispose]: () => parts.dispose() };
}

/** Validates a registration, and returns the display name. */
export function checkRegistration(
  name: string | Moniker,
  object: object,
  options: RegisterOptions,
): string {
  checkOptionsLeniently(
    options,
    ["weak", "anyClient", "keepProcessAlive"],
    "a running object's options",
  );
  if (!(name instanceof Moniker)) {
    checkName(name, "register the running object");
  }
  const displayName = name instanceof Moniker ? name.displayName : name;
  checkServable(object, `register the running object ${quote(displayName)}`);
  return displayName;
}

function register(
  name: string | Moniker,
  object: object,
  options: RegisterOptions,
  doubles: Doubles,
): RunningObjectEntry {
  const displayName = checkRegistration(name, object, options);
  const { weak, anyClient, keepProcessAlive } = options;
  const flags = (weak ? 0 : ROTFLAGS_REGISTRATIONKEEPSALIVE) |
    (anyClient ? ROTFLAGS_ALLOWANYCLIENT : 0);
  const cookie = new Uint32Array(1);

  using parts = new DisposableStack();
  const result = untracked(() => {
    const table = parts.use(openTable());
    const unknown = parts.use(IUnknown.own(doubles.unwrap(object).pointer));
    using moniker = monikerOf(name);
    const result = table.Register(flags, unknown.value, moniker.value, cookie);
    if (failed(result)) throw registrationError(displayName, result >>> 0);
    parts.defer(() => void table.Revoke(cookie[0]!));
    return result;
  });
  if (keepProcessAlive) parts.use(keepAlive());

  const entry = parts.move();
  return {
    name: displayName,
    duplicate: result === MK_S_MONIKERALREADYREGISTERED,
    [Symbol.dispose]: trackComResource(
      `running object ${quote(displayName)}`,
      () => entry.dispose(),
    ),
  };
}

function registrationError(name: string, hresult: number): ComError {
  return new ComError("IRunningObjectTable::Register", hresult, {
    action: `register the running object ${quote(name)}`,
    reason: hresult === hresults.CO_E_WRONG_SERVER_IDENTITY
      ? "anyClient needs this executable to have an AppID with RunAs or LocalService"
      : undefined,
  });
}
