import { assertArrayIncludes, assertEquals } from "@std/assert";
import * as libc from "../../../lib/linux/libc.ts";
import { startPeer } from "../../support/peer.ts";

const HEADERS =
  "dirent errno fcntl grp signal spawn stddef stdio sys/stat sys/wait unistd";
const FILLERS = ["_align", "_rest", "unread"];

function factsAbout(name, value) {
  if (typeof value === "number") return [`${name} == ${value}`];
  if (name === "opaqueSizes") {
    return Object.entries(value).map(([type, size]) =>
      `sizeof(${type}) == ${size}`
    );
  }
  if (name === "libc") return [];
  const type = name.endsWith("_t") ? name : `struct ${name}`;
  const offsets = Object.entries(value.offsets)
    .filter(([field]) => !FILLERS.includes(field))
    .map(([field, offset]) => `offsetof(${type}, ${field}) == ${offset}`);
  // Only the start of a directory entry is declared.
  return name === "dirent64"
    ? offsets
    : [...offsets, `sizeof(${type}) == ${value.size}`];
}

Deno.test("every libc constant and struct agrees with the system's headers", async () => {
  const facts = Object.entries(libc).flatMap(([name, value]) =>
    factsAbout(name, value)
  );
  assertArrayIncludes(facts, ["sizeof(struct flock) == 32", "SIGKILL == 9"]);
  await using compiler = startPeer("g++", ["-fsyntax-only", "-x", "c++", "-"]);
  await compiler.send([
    ...HEADERS.split(" ").map((header) => `#include <${header}.h>`),
    ...facts.map((fact) => `static_assert(${fact}, "${fact}");`),
  ].join("\n"));
  const { code, stderr } = await compiler.finish();
  assertEquals(code, 0, stderr);
});
