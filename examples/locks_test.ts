import { assertEquals, assertRejects } from "@std/assert";
import {
  assertMutexExists,
  claimSingleInstance,
  exclusive,
  NamedMutex,
  requirements,
  runAs,
  singleInstance,
  test,
  TimeoutError,
} from "@winrig/winrig";

// A real program has a fixed name, as in Inno Setup's AppMutex=MyApp,Global\MyApp.
// The pid lets two runs of this example overlap.
const name = `ExampleApp.${Deno.pid}`;
const app = singleInstance(name);

test(
  "an installer and a second copy both see the running program",
  { app },
  async () => {
    await assertMutexExists(name);
    await assertMutexExists(`Global\\${name}`);
    using secondCopy = claimSingleInstance(name);
    assertEquals(secondCopy.isFirst, false);
  },
);

test(
  {
    name: "a user with no special rights sees it too",
    requires: requirements.windows,
  },
  { app },
  async () => {
    await assertMutexExists(`Global\\${name}`, { access: "everyone" });
    using mutex = runAs("restricted", () => NamedMutex.open(`Global\\${name}`));
    assertEquals(mutex.created, false);
  },
);

test("others wait while this test has the settings file", {
  turn: exclusive(`${name}.Settings`),
}, async () => {
  using mutex = NamedMutex.open(`${name}.Settings`);
  await assertRejects(() => mutex.acquire({ timeout: 50 }), TimeoutError);
});
