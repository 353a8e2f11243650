// winrig's fixtures under describe and it, beside @std's spies and fake time.
import { assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertSpyCalls, spy } from "@std/testing/mock";
import { FakeTime } from "@std/testing/time";
import {
  exclusive,
  NamedMutex,
  TimeoutError,
  withFixtures,
} from "@winrig/winrig";

const LOCK = `Example.Backup.${Deno.pid}`;

async function backUp(copy: (stamp: string) => void): Promise<string> {
  using mutex = NamedMutex.create(LOCK);
  using _guard = await mutex.acquire({ timeout: 100 });
  const stamp = new Date().toISOString().slice(0, 10);
  copy(stamp);
  return stamp;
}

describe("backUp", () => {
  it("stamps the copy with the date", async () => {
    using _time = new FakeTime("2030-01-02T12:00:00Z");
    assertEquals(await backUp(spy()), "2030-01-02");
  });

  it(
    "copies nothing while another backup runs",
    withFixtures({ other: exclusive(LOCK) }, async () => {
      // winrig's waits keep real time.
      using _time = new FakeTime();
      const copy = spy();
      await assertRejects(() => backUp(copy), TimeoutError);
      assertSpyCalls(copy, 0);
    }),
  );
});
