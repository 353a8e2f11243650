import { assertEquals } from "@std/assert";
import { longestFirst, shareOut } from "../../../lib/suite/schedule.ts";

/** Shares files out. Those named "fatal" kill their desktop, and only `startable` desktops start. */
async function share(files, { desktops = 2, jobs = 1, startable = Infinity }) {
  const ran = [];
  let opened = 0, closed = 0, running = 0, mostAtOnce = 0;
  const left = await shareOut(files, {
    desktops,
    jobs,
    shouldStop: () => false,
    open() {
      if (opened === startable) return Promise.reject(new Error("no room"));
      const number = ++opened;
      return Promise.resolve({ number, [Symbol.asyncDispose]: () => closed++ });
    },
    async run(file, { number }) {
      ran.push(`${file} on ${number}`);
      mostAtOnce = Math.max(mostAtOnce, ++running);
      await Promise.resolve();
      running--;
      return file !== "fatal";
    },
  });
  assertEquals(closed, opened);
  return { ran, opened, mostAtOnce, ...left };
}

Deno.test("files with no time come first, and then the longest", () => {
  const times = { short: 1, long: 9 };
  assertEquals(
    longestFirst(["short", "new", "long", "also new"], (file) => times[file]),
    ["new", "also new", "long", "short"],
  );
});

Deno.test("no more desktops start than there are files, and each runs its share at once", async () => {
  assertEquals((await share(["a"], { desktops: 8 })).opened, 1);
  const { ran, mostAtOnce } = await share([..."abcdefg"], { jobs: 2 });
  assertEquals([ran.map(([file]) => file).join(""), mostAtOnce], [
    "abcdefg",
    4,
  ]);
});

Deno.test("a desktop that dies is replaced, and its file is not run again", async () => {
  const { ran } = await share(["a", "fatal", "b"], { desktops: 1 });
  assertEquals(ran, ["a on 1", "fatal on 1", "b on 2"]);
});

Deno.test("desktops that start take the files of those that do not", async () => {
  const some = await share(["a", "b"], { startable: 1 });
  assertEquals([some.ran, some.startFaults], [["a on 1", "b on 1"], [
    "no room",
  ]]);
  assertEquals((await share(["a", "b"], { startable: 0 })).files, ["a", "b"]);
});
