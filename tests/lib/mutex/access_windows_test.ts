import {
  assert,
  assertEquals,
  assertFalse,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { Win32Error } from "../../../lib/ffi/errors.ts";
import { inspectMutex } from "../../../lib/mutex/inspect.ts";
import {
  claimSingleInstance,
  mutexExists,
  NamedMutex,
} from "../../../mutex.ts";
import { runAs } from "../../../session.ts";
import {
  ADMINISTRATORS_ONLY,
  hasAdministratorRights,
} from "../../support/locks/administrators.ts";
import { ask, cPeer } from "../../support/locks/peers.ts";
import { uniqueName } from "../../support/peer.ts";
import { cPrograms, skipUnless } from "../../support/requirements.ts";

const withRights = skipUnless(cPrograms, () => hasAdministratorRights);
const EVERYONE = { type: "allow", sid: "S-1-1-0", rights: 0x1f0001 };

Deno.test(
  "a mutex and a claim have the Everyone ACL, as C reads it too",
  skipUnless(cPrograms),
  async () => {
    const name = uniqueName();
    using mutex = NamedMutex.create(uniqueName());
    using _claim = claimSingleInstance(name);
    for (const each of [mutex.name, name, `Global\\${name}`]) {
      await using peer = cPeer(each);
      assertEquals(await ask(peer, "create", "acl"), "D:(A;;0x1f0001;;;WD)");
      assertEquals(inspectMutex(each).acl.entries, [EVERYONE]);
    }
    assert(mutex.readAcl().everyone);
    assertStringIncludes(mutex.readAcl().sddl, "D:(A;;0x1f0001;;;WD)");
  },
);

Deno.test(
  "default access gives the ACL that C gets with no descriptor",
  skipUnless(cPrograms),
  async () => {
    using mutex = NamedMutex.create(uniqueName(), { access: "default" });
    const theirs = uniqueName();
    await using peer = cPeer(theirs);
    await ask(peer, "create");
    assertEquals(mutex.readAcl(), inspectMutex(theirs).acl);
    assertFalse(
      mutex.readAcl().entries?.some(({ sid }) => sid === EVERYONE.sid),
    );
  },
);

Deno.test("SDDL is read back in order, and joining does not change it", () => {
  const sddl = "D:(D;;GX;;;BG)(A;;GA;;;WD)";
  using mutex = NamedMutex.create(uniqueName(), { access: { sddl } });
  using joined = NamedMutex.create(mutex.name);
  assertEquals(joined.readAcl().entries, [{
    type: "deny",
    sid: "S-1-5-32-546",
    rights: 0x120000,
  }, EVERYONE]);
  assertFalse(joined.readAcl().everyone);
});

Deno.test("bad SDDL is named, and creates nothing", () => {
  const name = uniqueName();
  for (const sddl of ["nonsense", "D:(A;;GA", "D:(A;;GA;;;ZZ)"]) {
    assertThrows(
      () => NamedMutex.create(name, { access: { sddl } }),
      Win32Error,
      `Cannot create mutex "${name}": the SDDL "${sddl}" is not valid`,
    );
  }
  assertFalse(mutexExists(name));
});

Deno.test(
  "a name that an event has is not a mutex",
  skipUnless(cPrograms),
  async () => {
    const name = uniqueName();
    await using peer = cPeer(name);
    assertEquals(await ask(peer, "event"), "created");
    for (
      const call of [NamedMutex.create, NamedMutex.open, claimSingleInstance]
    ) {
      const error = assertThrows(
        () => call(name),
        Win32Error,
        "the name belongs to another kind of object",
      );
      assertEquals(error.code, 6);
    }
    assertFalse(mutexExists(name));
    assertFalse(mutexExists(`Global\\${name}`));
  },
);

Deno.test(
  "a restricted token is admitted by Everyone and refused by Administrators only",
  withRights,
  async () => {
    using open = NamedMutex.create(`Global\\${uniqueName()}`);
    using closed = NamedMutex.create(`Global\\${uniqueName()}`, {
      access: { sddl: ADMINISTRATORS_ONLY },
    });
    using admitted = runAs("restricted", () => NamedMutex.open(open.name));
    using _guard = await admitted.acquire({ timeout: 0 });
    using _administrator = NamedMutex.open(closed.name);
    runAs("restricted", () => {
      for (const call of [NamedMutex.open, NamedMutex.create]) {
        const error = assertThrows(
          () => call(closed.name),
          Win32Error,
          `mutex "${closed.name}": access is denied`,
        );
        assertEquals(error.code, 5);
      }
      assertEquals(inspectMutex(closed.name), {
        name: closed.name,
        exists: true,
        state: "unknown",
        acl: undefined,
      });
      assert(mutexExists(closed.name));
    });
  },
);

Deno.test(
  "a mutex shared for locking alone can be joined, where CreateMutexW is refused",
  withRights,
  async () => {
    const name = uniqueName();
    await using owner = cPeer(name);
    await using greedy = cPeer(name);
    assertEquals(
      await ask(owner, "create O:BAG:BAD:(A;;0x100000;;;WD)", "lock 0"),
      "locked",
    );
    assertEquals(await ask(greedy, "create"), "error 5");
    using mutex = runAs("restricted", () => NamedMutex.create(name));
    const waiting = mutex.acquire();
    await ask(owner, "release");
    (await waiting)[Symbol.dispose]();
    (await mutex.acquire())[Symbol.dispose]();
    assertEquals(await ask(owner, "lock 0"), "locked");
  },
);

Deno.test(
  "an instance whose mutex denies us is noticed",
  withRights,
  async () => {
    for (const [theirs, ours] of [["", "Global\\"], ["Global\\", ""]]) {
      const name = uniqueName();
      await using peer = cPeer(theirs + name);
      assertEquals(await ask(peer, `create ${ADMINISTRATORS_ONLY}`), "created");
      using claim = runAs("restricted", () => claimSingleInstance(name));
      assertEquals([claim.isFirst, claim.reason], [
        false,
        `mutex "${theirs}${name}" exists, and denies us access`,
      ]);
      assertFalse(mutexExists(ours + name));
    }
  },
);
