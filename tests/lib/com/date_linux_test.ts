import { assertEquals } from "@std/assert";
import { moduleUrl, runScript } from "../../support/peer.ts";

// Only here can a second process be given another time zone.
Deno.test("an OLE date is local wall time, in summer, in winter and before 1900", async () => {
  const { stdout, stderr } = await runScript(
    `
    import { fromOleDate, toOleDate } from "${
      moduleUrl("lib/com/values/date.ts")
    }";
    const dates = [43831.25, 44013.25, -18000.25].map(fromOleDate);
    console.log(JSON.stringify([dates, dates.map(toOleDate)]));`,
    { env: { TZ: "America/New_York" } },
  );
  assertEquals(JSON.parse(stdout), [
    [
      "2020-01-01T11:00:00.000Z",
      "2020-07-01T10:00:00.000Z",
      "1850-09-18T10:56:02.000Z",
    ],
    [43831.25, 44013.25, -18000.25],
  ], stderr);
});

Deno.test("a date is written back as it was read, also in the hour that is skipped", async () => {
  // 02:30 on 8 March 2020, the repeated 01:30 on 1 November, and a fraction of a millisecond.
  const values = [43898 + 2.5 / 24, 44136 + 1.5 / 24, 44013.123456789];
  const { stdout, stderr } = await runScript(
    `
    import { fromOleDate, toOleDate } from "${
      moduleUrl("lib/com/values/date.ts")
    }";
    const dates = [${values}].map(fromOleDate);
    const unchanged = dates.map(toOleDate);
    dates[0].setHours(12, 0);
    console.log(JSON.stringify([unchanged, toOleDate(dates[0])]));`,
    { env: { TZ: "America/New_York" } },
  );
  assertEquals(JSON.parse(stdout), [values, 43898.5], stderr);
});
