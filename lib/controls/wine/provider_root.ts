// Finds a window's own UI Automation provider inside its program, through Wine 10's
// private objects. Wine's client has no patterns, so it reads no value or state.
import { iidOf } from "../../com/native.ts";
import { exists, pidOf } from "../../desktop/win32/facts.ts";
import { sendMessage } from "../../desktop/win32/messages.ts";
import { bind } from "../../ffi/call.ts";
import { addressOf } from "../../ffi/loader.ts";
import { toWide } from "../../ffi/wide.ts";
import { WM_GETOBJECT } from "../../win32/oleacc.ts";
import {
  UIA_StructureChangedEventId,
  UiaRootObjectId,
} from "../../win32/uiautomationcore.ts";
import {
  IRawElementProviderAdviseEvents,
  IRawElementProviderSimple,
} from "../../win32/uiautomationcore_providers.ts";
import { scopedResource } from "../readers/accessibility/worker/calls.ts";
import { RemoteCalls } from "./remote_calls.ts";
import {
  OLEAUT32_FUNCTIONS,
  type Program,
  queryInterface,
  release,
} from "./remote_values.ts";
import { inKernel32, type SharedBlock } from "./shared_block.ts";
import { IWineUiaNode, noteNoProvider } from "./uia.ts";

interface Root extends Pick<Program, "oleaut32"> {
  /** Its pid and when it started. */
  readonly process: string;
  /** One reference to its `IRawElementProviderSimple`, or 0 if that could not be found. */
  readonly provider: number;
}

// Finding one starts and ends two threads, so it is kept while its window lasts.
const roots = new Map<number, Root>();

let isKnownWine: boolean | undefined;

function wineVersion(): string {
  const address = addressOf("ntdll.dll", "wine_get_version");
  const binding = { parameters: [], result: "pointer" } as const;
  const text = bind("wine_get_version", address, binding)();
  return Deno.UnsafePointerView.getCString(text!);
}

/** `undefined` if the window has no provider, or if that cannot be reached safely. */
export function providerOf(
  window: number,
): { program: Program; provider: number } | undefined {
  if (!(isKnownWine ??= wineVersion().startsWith("10."))) return undefined;
  if (roots.get(window)?.provider === 0) return undefined;
  const ask = (): number =>
    sendMessage(window, WM_GETOBJECT, 0, UiaRootObjectId) ?? 0;
  // Most windows have no provider, and their programs are left alone.
  const firstAnswer = roots.has(window) ? undefined : ask();
  if (firstAnswer !== undefined && (firstAnswer | 0) <= 0) {
    noteNoProvider(window);
    return undefined;
  }
  const calls = RemoteCalls.open(window);
  if (!calls) {
    // An answer that is not taken up stays in the program, so ask only once.
    roots.getOrInsert(window, {
      process: "",
      oleaut32: {} as Root["oleaut32"],
      provider: 0,
    });
    return undefined;
  }
  scopedResource(calls);
  const process = `${pidOf(window)}:${calls.block.started}`;
  let root = roots.get(window);
  if (root?.process !== process) {
    const answer = firstAnswer ?? ask();
    if ((answer | 0) <= 0) return undefined;
    roots.set(window, root = { process, ...findRoot(calls, answer) });
  }
  for (const [other, { provider, process: owner }] of roots) {
    if (exists(other)) continue;
    roots.delete(other);
    if (owner === process) calls.discard(provider);
  }
  const { oleaut32, provider } = root;
  return provider ? { program: { calls, oleaut32 }, provider } : undefined;
}

/** The addresses of functions of a DLL that the program has loaded. One that is missing is 0. */
function functionsOf(
  calls: RemoteCalls,
  library: string,
  names: readonly string[],
): number[] {
  return calls.run(() => {
    const file = calls.reserve(toWide(library));
    const module = {
      storedAt: calls.call(inKernel32("GetModuleHandleW"), [file]),
    };
    const results = names.map((name) => {
      const symbol = calls.reserve(new TextEncoder().encode(`${name}\0`));
      return calls.call(inKernel32("GetProcAddress"), [module, symbol]);
    });
    return () => results.map((result) => calls.pointer(result));
  });
}

/** `answer` is the window's to `WM_GETOBJECT`. */
function findRoot(calls: RemoteCalls, answer: number): Omit<Root, "process"> {
  const addresses = functionsOf(calls, "oleaut32.dll", OLEAUT32_FUNCTIONS);
  const oleaut32 = Object.fromEntries(
    OLEAUT32_FUNCTIONS.map((name, at) => [name, addresses[at]]),
  ) as Root["oleaut32"];
  const [unpack] = functionsOf(calls, "oleacc.dll", ["ObjectFromLresult"]);
  if (!unpack || addresses.includes(0)) return { oleaut32, provider: 0 };

  // In the window's apartment, this would give a proxy and not Wine's object itself.
  const [node, wrapper] = calls.run(() => {
    const [node, wrapper] = [calls.reserve(), calls.reserve()];
    calls.call(unpack, [answer, calls.reserve(iidOf(IWineUiaNode)), 0, node]);
    calls.method(IWineUiaNode, "get_provider", [
      { storedAt: node },
      0,
      wrapper,
    ]);
    return () => [calls.pointer(node), calls.pointer(wrapper)];
  }, { onNewThread: true });
  const inner = wrapper ? wrappedObject(calls.block, wrapper) : undefined;
  const provider = inner && calls.run(() => {
    const out = queryInterface(
      { calls, oleaut32 },
      inner,
      IRawElementProviderSimple,
    );
    return () => calls.pointer(out);
  });
  if (provider) listenTo({ calls, oleaut32 }, provider);
  calls.discard(wrapper!);
  calls.discard(node!);
  return { oleaut32, provider: provider ?? 0 };
}

/** WPF keeps all of its elements up to date only while it believes that a client listens. */
function listenTo(program: Program, provider: number): void {
  program.calls.run(() => {
    const events = queryInterface(
      program,
      provider,
      IRawElementProviderAdviseEvents,
    );
    // deno-fmt-ignore
    program.calls.method(IRawElementProviderAdviseEvents, "AdviseEventAdded", [{ storedAt: events }, UIA_StructureChangedEventId, 0]);
    release(program, events);
    return () => {};
  });
}

const MAX_REFERENCES = 100n;

/**
 * Wine's wrapper is a vtable, a count of references and the program's provider.
 * Nothing is called until memory shows that this still holds.
 */
export function wrappedObject(
  memory: Pick<SharedBlock, "tryRead" | "isCode">,
  wrapper: number,
): number | undefined {
  const wordsAt = (address: number | bigint = 0, count: number): bigint[] => [
    ...new BigUint64Array(
      memory.tryRead(Number(address), count * 8) ?? new ArrayBuffer(0),
    ),
  ];
  const [, references = 0n, inner] = wordsAt(wrapper, 3);
  const count = BigInt.asUintN(32, references);
  if (count < 1n || count > MAX_REFERENCES) return undefined;
  const slots = Object.keys(IRawElementProviderSimple.methods).length;
  const methods = wordsAt(wordsAt(inner, 1)[0], slots);
  const isObject = methods.length > 0 &&
    methods.every((method) => memory.isCode(Number(method)));
  return isObject ? Number(inner) : undefined;
}
