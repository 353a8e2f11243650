import { assert, assertEquals, assertFalse, assertRejects } from "@std/assert";
import { TimeoutError } from "../../../lib/base/errors.ts";
import { poll } from "../../../lib/base/wait.ts";
import {
  claimSingleInstance,
  mutexExists,
  NamedMutex,
} from "../../../mutex.ts";
import { Crowd } from "../../support/locks/crowd.ts";
import { ask, otherProcess } from "../../support/locks/peers.ts";
import { uniqueName } from "../../support/peer.ts";

const bothNames = (name) => [name, `Global\\${name}`];
const bothGone = (name) =>
  poll(
    () => bothNames(name).some(mutexExists) ? undefined : true,
    {},
    () => new Error("A name stays open"),
  );

for (const prefix of ["", "Global\\"]) {
  Deno.test(`another program sees ${prefix}name held for as long as the claim lasts`, async () => {
    const name = uniqueName();
    await using peer = otherProcess(prefix + name);
    {
      using claim = claimSingleInstance(name);
      assertEquals([claim.isFirst, claim.reason], [true, undefined]);
      assertEquals(await ask(peer, "exists"), "true");
    }
    assertEquals(await ask(peer, "exists"), "false");
    using claim = claimSingleInstance(name);
    assertEquals(await ask(peer, "create", "lock 0"), "timeout");
    claim[Symbol.dispose]();
    assertEquals(await ask(peer, "lock 0"), "locked");
  });

  Deno.test(`a program that only created ${prefix}name is noticed, and nothing stays open`, async () => {
    const name = uniqueName();
    await using peer = otherProcess(prefix + name);
    assertEquals(await ask(peer, "create"), "created");
    using claim = claimSingleInstance(name);
    assertEquals([claim.isFirst, claim.reason], [
      false,
      `mutex "${prefix}${name}" exists`,
    ]);
    await peer.finish();
    await bothGone(name);
  });
}

Deno.test("a claim shuts out this thread too, under any spelling", async () => {
  const name = uniqueName();
  using claim = claimSingleInstance(`Global\\${name}`);
  assert(claim.isFirst);
  for (const spelling of [...bothNames(name), `Local\\${name}`]) {
    assertFalse(claimSingleInstance(spelling).isFirst);
    using mutex = NamedMutex.open(spelling);
    await assertRejects(() => mutex.acquire({ timeout: 0 }), TimeoutError);
  }
  using mutex = NamedMutex.open(name);
  const waiting = mutex.acquire();
  claim[Symbol.dispose]();
  using guard = await waiting;
  assertFalse(guard.abandoned);
});

Deno.test("of many that start together exactly one is first, and the rest keep nothing", async () => {
  const name = uniqueName();
  await using crowd = new Crowd(name, Array(6).fill("deno"));
  await crowd.ask("exists");
  let answers;
  for (let round = 1; round <= 30; round++) {
    answers = await crowd.ask(`claim ${round}`);
    assertEquals(answers.toSorted(), [...Array(5).fill("false"), "true"]);
  }
  await crowd.kill(answers.indexOf("true"));
  await bothGone(`${name}30`);
  using successor = claimSingleInstance(`${name}30`);
  assert(successor.isFirst);
});
