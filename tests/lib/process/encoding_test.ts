import { assertEquals, assertRejects } from "@std/assert";
import { Buffer } from "node:buffer";
import { DetectingDecoder } from "../../../lib/process/detect_encoding.ts";
import { launch, UnsupportedPlatformError } from "../../../process.ts";
import { fedOutput } from "../../support/process/output.ts";

const windows = Deno.build.os === "windows";

const utf8 = (text) => [text, Buffer.from(text)];
const utf16 = (text) => [text, Buffer.from(text, "utf16le")];
const bytes = (text, hex) => [text, Buffer.from(hex, "hex")];
const LITTLE_MARK = bytes("", "fffe");

function decodeInReads(legacy, stream, size) {
  const decoder = new DetectingDecoder(legacy && new TextDecoder(legacy));
  let text = "";
  for (let at = 0; at < stream.length; at += size) {
    text += decoder.write(stream.subarray(at, at + size));
  }
  return text + decoder.end();
}

/** The parts, one after another, must decode to their texts wherever the reads are split. */
function assertDetected(parts, legacy = "ibm866") {
  const expected = parts.map(([text]) => text).join("");
  const stream = Buffer.concat(parts.map(([, encoded]) => encoded));
  for (const size of [stream.length < 100 ? 1 : 37, 4096, stream.length]) {
    assertEquals(decodeInReads(legacy, stream, size), expected);
  }
}

const LINES = ["Grüße", "x", "", "上海", "世界", "Привет", "ગુજરાતી", "😀 ok"];

Deno.test("UTF-8 and UTF-16 are told apart, with either line ending", () => {
  for (const encode of [utf8, utf16]) {
    for (const line of LINES) assertDetected([encode(`${line}\r\n`)]);
    for (const ending of ["\r\n", "\n"]) {
      assertDetected([encode(LINES.join(ending))]);
      assertDetected([encode((LINES.join(ending) + ending).repeat(200))]);
    }
    assertDetected([encode("Name: ")]);
    assertDetected([encode("Привет\n")]);
  }
});

Deno.test("a byte order mark is obeyed, and left out", () => {
  assertDetected([bytes("", "efbbbf"), utf8("ready\n")]);
  assertDetected([LITTLE_MARK, utf16("日本\n語本\n上海")]);
  const big = Buffer.from("上海 é\r\n".repeat(1000), "utf16le").swap16();
  assertDetected([bytes("", "feff"), ["上海 é\r\n".repeat(1000), big]]);
});

Deno.test("encodings can alternate in one stream", () => {
  const oem = bytes("Привет\r\n", "8fe0a8a2a5e20d0a");
  const narrow = [
    oem,
    utf8("é\r\n"),
    utf8("odd\r\n"),
    utf8("a\n"),
    utf8("ab\n"),
  ];
  for (const line of ["Grüße", "", "上海", "世界", "Привет"]) {
    const wide = utf16(`${line}\r\n`);
    for (const other of narrow) assertDetected([wide, other, wide, other, oem]);
  }
});

Deno.test("a line of any length keeps its characters whole", () => {
  assertDetected([utf8("é世😀".repeat(5000))]);
  assertDetected([utf16("a"), utf16("b c😀".repeat(5000))]);
  assertDetected([utf16("title\r\n"), utf16(`${"世界上😀".repeat(5000)}\r\n`)]);
  const japanese = bytes("日本語".repeat(5000), "93fa967b8cea".repeat(5000));
  assertDetected([utf8("a"), japanese], "shift_jis");
});

Deno.test("NULs that separate narrow text stay NULs", () => {
  assertDetected([utf8("first.txt\0second.txt\0é.txt\0")]);
  assertDetected([utf8("padded\0\0\0\0\0\0\0\0\0\0")]);
  assertDetected([utf8("abc\0defg\n\0next\0commit\n\0")]);
});

Deno.test("a last byte that could start a UTF-8 character waits for the end", () => {
  const decoder = new DetectingDecoder(new TextDecoder("ibm866"));
  decoder.write(Uint8Array.of(0x61, 0xe1));
  assertEquals([decoder.rest(false), decoder.rest(true)], ["a", "aс"]);
});

Deno.test("half a UTF-16 line is no line", () => {
  const { output, feed } = fedOutput();
  const search = output.lineSearch(/./);
  const found = [...utf16("世界\r\n")[1]].map((byte) => {
    feed([byte]);
    return search(false);
  });
  assertEquals(found, [...Array(7).fill(undefined), "世界"]);
});

Deno.test("a named encoding is used whatever the bytes look like", () => {
  const cases = [
    ["utf-8", "610062", "a\0b"],
    ["UTF-16LE", "e5652c67", "日本"],
    ["windows-1252", "c3a980", "Ã©€"],
    ...windows
      ? [["cp850", "c3a99b", "├®ø"], ["CP932", "93fa967b", "日本"]]
      : [],
  ];
  for (const [encoding, hex, expected] of cases) {
    const { output, feed } = fedOutput(encoding);
    for (const byte of Buffer.from(hex, "hex")) feed([byte]);
    assertEquals(output.text(false), expected);
  }
});

Deno.test("an unknown encoding is refused before anything starts", async () => {
  for (const encoding of ["utf-9", "", 850, null]) {
    await assertRejects(
      () => launch("a", { encoding }),
      TypeError,
      "encoding is",
    );
  }
  await assertRejects(
    () => launch(Deno.execPath(), { encoding: "cp9999" }),
    windows ? RangeError : UnsupportedPlatformError,
    'with the encoding "cp9999"',
  );
});
