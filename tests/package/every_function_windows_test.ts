// Walks the listing of the public API, so that a new function is tried without being named here.
import { assertEquals, assertGreater } from "@std/assert";
import * as browser from "../../browser.ts";
import { OPTION_NAMES } from "../../lib/base/option_names.ts";
import { recordIn } from "../../lib/base/step.ts";
import * as ffi from "../../lib/ffi/mod.ts";
import { sourceLine } from "../../lib/harness/origin.ts";
import { Recording } from "../../lib/harness/recording.ts";
import * as winrig from "../../mod.ts";
import * as visual from "../../visual.ts";
import { listPublicApi } from "../../tools/api.ts";
import { parseListing } from "../support/package/listing.ts";
import { uniqueName } from "../support/peer.ts";

const api = { ...winrig, ...browser, ...ffi, ...visual };
const { signatures, keysOf } = parseListing(await listPublicApi());

/** These accepted unknown keys when they were released. Nothing is to be added. */
const LENIENT =
  `assertForeground assertInteractive assertMutexExists assertNoMutex
  assertNotForeground assertNotRunning assertPageForeground assertRunning assertStaysForeground
  bringToFront createObject defineCallback defineHandle exclusive findVisualStudio fixture
  getActiveObject getRunningObject registerRunningObject runningObject singleInstance
  waitForRunningObject waitForWindow windowOf
  Application.kill Application.wait Application.waitForLine Application.window
  ComObject.as ComObject.on Moniker.bind Moniker.parse NamedMutex.acquire NamedMutex.create
  DesktopWindow.activate DesktopWindow.close DesktopWindow.maximize DesktopWindow.minimize
  DesktopWindow.move DesktopWindow.restore DesktopWindow.text
  ByRef ComError Win32Error`.split(/\s+/);

const KEY = `HKCU\\Software\\${uniqueName()}`;

/** An object of each class whose methods take options. */
const receivers = winrig.fixture({
  name: "receivers",
  needs: {
    DesktopWindow: winrig.testWindow(),
    Application: winrig.application("cmd.exe"),
    BindContext: winrig.bindContext(),
    DesktopClipboard: winrig.clipboard,
    RegistryKey: winrig.registryKey(KEY),
    MachineChanges: winrig.machineChanges({ keys: [KEY] }),
  },
  setup: (values, { use }) => ({
    ...values,
    Locator: winrig.within(values.DesktopWindow),
    ComObject: use(winrig.createObject("Scripting.Dictionary")),
    Moniker: use(winrig.Moniker.item(uniqueName())),
    NamedMutex: use(winrig.NamedMutex.create(uniqueName())),
  }),
});

/** A valid argument for a parameter, by its name or else by its type. */
function sampleFor({ name, type }, label, receivers) {
  const samples = {
    "chord: string": "Enter",
    "path: string": KEY,
    "paths: readonly string[]": ["C:\\a.txt"],
    "role: Role": "button",
    "subject: Locator | DesktopWindow": receivers.Locator,
    "expected: ControlExpectation": { visible: true },
  };
  const sample = samples[`${name}: ${type}`] ?? receivers[type];
  if (sample) return sample;
  if (type.startsWith("readonly (string")) return [uniqueName()];
  if (/^\(.*=>/.test(type)) return () => {};
  if (/\bWindowQuery\b/.test(type)) return { title: uniqueName() };
  if (/^(string\b(?!\[)|RunningObjectQuery|RegistryValue)/.test(type)) {
    return uniqueName();
  }
  if (type === "number") return 1;
  if (/^(object|T|Page)$/.test(type) || keysOf(type).length > 0) return {};
  throw new Error(`Add a sample of ${type}, for ${name} in ${label}`);
}

/** Calls a function with `options` as the argument at `index`, and gives what it throws. */
async function attempt(signature, index, options, receivers) {
  const { label, name, owner, isStatic, parameters } = signature;
  const args = parameters.map((parameter, at) =>
    at === index ? options : sampleFor(parameter, label, receivers)
  );
  const isNew = name === "constructor";
  const receiver = !owner || isNew ? api : (isStatic ? api : receivers)[owner];
  if (!receiver) throw new Error(`Add a ${owner} to the receivers`);
  try {
    await (isNew ? new api[owner](...args) : receiver[name](...args));
  } catch (error) {
    return error;
  }
}

const optionParameters = signatures.flatMap((signature) =>
  signature.parameters
    .map(({ name, type }, index) => ({
      signature,
      name,
      index,
      type: type.endsWith("WindowQuery") ? "WindowQuery" : type,
    }))
    .filter(({ name, type }) =>
      name === "options" ||
      /^(\w+(Options|Expectation|Signature)\b|WindowQuery|Partial<)/.test(type)
    )
);

winrig.test(
  "every function checks its options",
  { receivers },
  async ({ receivers }) => {
    assertGreater(optionParameters.length, 90);
    using silence = new DisposableStack();
    silence.adopt(console.warn, (warn) => console.warn = warn);
    console.warn = () => {};
    const faults = [];
    for (const { signature, name, type, index } of optionParameters) {
      const { label } = signature;
      const expect = async (options, what, pattern) => {
        const error = await attempt(signature, index, options, receivers);
        if (error instanceof TypeError && pattern.test(error.message)) return;
        faults.push(`${label}, ${name}: ${what} gave ${error}`);
      };
      const keys = keysOf(type);
      const misspelled = keys[0].toUpperCase();
      const suggestion = new RegExp(`Did you mean "${keys[0]}"`);
      const all = Object.fromEntries(keys.map((key) => [key, undefined]));
      await expect(
        100,
        "a number",
        /use 100 as|must be an object|not an object/,
      );
      // The first bad key is the one reported, and the last stops the call in any case.
      await expect({ ...all, [misspelled]: 1 }, "a near miss", suggestion);
      const isLenient = LENIENT.includes(label.replace("new ", "")) &&
        !/^(WindowQuery|Partial<)/.test(type);
      await expect(
        { bogus: 1, [misspelled]: 1 },
        "an unknown key",
        isLenient ? suggestion : /^(?!.*Did you mean).*bogus/,
      );
    }
    assertEquals(faults, []);
  },
);

Deno.test("the option names that pass without a warning are all there are", () => {
  const listed = optionParameters
    .filter(({ signature, name }) =>
      name !== "expected" && !signature.label.startsWith("define")
    )
    .flatMap(({ type }) => keysOf(type));
  assertEquals(
    [...new Set(listed)].filter((key) => !OPTION_NAMES.has(key)),
    [],
  );
});

winrig.test(
  "every wait, action and assertion is one step, at its caller's line",
  { receivers },
  async ({ receivers }) => {
    const waits = optionParameters.filter(({ signature, type }) =>
      signature.result.startsWith("Promise") && keysOf(type).includes("signal")
    );
    assertGreater(waits.length, 50);
    const faults = [];
    for (const { signature, type, index } of waits) {
      const recording = new Recording();
      const required = {
        DragOptions: { to: {} },
        ScrollOptions: { deltaY: 1 },
      };
      const options = {
        ...required[type],
        timeout: 0,
        signal: AbortSignal.abort(),
      };
      const error = await recordIn(
        recording.recorderFor("body"),
        () => attempt(signature, index, options, receivers),
      );
      const isAssertion = /^(assert|waitFor$)/.test(signature.name);
      const kind = isAssertion ? "assertion" : "action";
      const steps = recording.timeline.first
        .map(({ kind, origin }) => `${kind} ${sourceLine(origin)}`).join();
      if (RegExp(`^${kind} [^,]*every_function[^,]*$`).test(steps)) continue;
      faults.push(`${signature.label} recorded [${steps}], and gave ${error}`);
    }
    assertEquals(faults, []);
  },
);
