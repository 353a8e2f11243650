// What needs no desktop: reading baselines, comparing, and finding the caret.
import { assertEquals, assertMatch, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import {
  baselinePath,
  checkName,
  readBaseline,
  writeBaseline,
} from "../../../lib/visual/baseline.ts";
import { eraseCaret, findCaret } from "../../../lib/visual/caret.ts";
import { compare } from "../../../lib/visual/compare.ts";
import { stencilOf } from "../../../lib/visual/picture.ts";
import { decode } from "../../../lib/visual/png.ts";
import { seeThroughParts } from "../../../lib/visual/view.ts";
import { tempFolder } from "../../support/paths.ts";
import {
  assemble,
  chunk,
  GREY,
  GREY_ALPHA,
  PALETTE,
  RGB,
  RGBA,
  writePng,
} from "../../support/png_writer.ts";

function pictureFrom({ width, height, colourAt }) {
  const view = new DataView(new ArrayBuffer(width * height * 4));
  for (let at = 0; at < width * height; at++) {
    view.setUint32(
      at * 4,
      colourAt(at % width, Math.floor(at / width)) << 8 | 255,
    );
  }
  return { width, height, rgba: new Uint8Array(view.buffer) };
}

const COLOURS = { ".": 0xffffff, "#": 0, "-": 0xf0f0f0, ",": 0xfefefe };

/** A picture from rows of those characters. */
function drawn(text) {
  const rows = text.split(" ");
  return pictureFrom({
    width: rows[0].length,
    height: rows.length,
    colourAt: (x, y) => COLOURS[rows[y][x]],
  });
}

Deno.test("a baseline reads the same in every colour type, depth and interlacing", () => {
  const forms = [[GREY, 1, 2, 4, 8, 16], [RGB, 8, 16], [PALETTE, 1, 2, 4, 8], [
    GREY_ALPHA,
    8,
    16,
  ], [RGBA, 8, 16]];
  for (const [type, ...depths] of forms) {
    const colours = type === GREY || type === GREY_ALPHA
      ? [0, 0xffffff]
      : [0x123456, 0xfe8001];
    for (const [width, height] of [[1, 1], [1, 9], [13, 11]]) {
      const image = {
        width,
        height,
        colourAt: (x, y) => colours[(x * x + y) % 3 & 1],
      };
      for (const depth of depths) {
        for (const interlaced of [false, true]) {
          const form = { type, depth, interlaced };
          const file = Buffer.concat([
            writePng(image, form),
            Buffer.from("\n"),
          ]);
          assertEquals(decode(file), pictureFrom(image), JSON.stringify(form));
        }
      }
    }
  }
});

Deno.test("a file that is no usable picture gets an error that names the cause", () => {
  using folder = tempFolder();
  const path = `${folder.path}/a.png`;
  assertEquals(readBaseline(path), undefined);
  const size = { width: 9, height: 9 };
  const good = writePng({ ...size, colourAt: (x, y) => x * y });
  const converted = (from, to) =>
    Buffer.from(good.toString("latin1").replaceAll(from, to), "latin1");
  const files = [
    ["it is empty", Buffer.alloc(0)],
    ["not a PNG", Buffer.from("GIF89a")],
    [
      "Git LFS pointer",
      Buffer.from(
        "version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n",
      ),
    ],
    ["line ends were converted", converted("\r\n", "\n")],
    ["line ends were converted", converted("\n", "\r\n")],
    ["line ends were converted", converted(/(?<!\r)\n/g, "\r\n")],
    ["checksum", Buffer.from(good.with(-20, ~good.at(-20)))],
    [
      "100000x100000, which is larger",
      assemble({ width: 1e5, height: 1e5 }, Buffer.alloc(1)),
    ],
    ["some are missing", assemble(size, Buffer.alloc(20))],
    ["some are missing", assemble({ width: 0, height: 9 }, Buffer.alloc(9))],
    [
      "cannot be decoded",
      assemble({ ...size, interlaced: true }, Buffer.alloc(1e7)),
    ],
    ["cannot be decoded", assemble(size, Buffer.alloc(28 * 9, 9))],
    [
      "header is invalid",
      assemble(size, Buffer.alloc(28 * 9), chunk("IHDR", Buffer.alloc(13, 1))),
    ],
    ...Array.from(
      { length: good.length - 8 },
      (_, extra) => ["cut short", good.subarray(0, 8 + extra)],
    ),
  ];
  for (const [cause, bytes] of files) {
    Deno.writeFileSync(path, bytes);
    assertMatch(
      assertThrows(() => readBaseline(path), Error, cause).message,
      /^Cannot read the baseline ".*a\.png": /,
    );
  }
  Deno.truncateSync(path, 2 ** 32);
  assertThrows(() => readBaseline(path), Error, "too large for a screenshot");
  assertThrows(() => readBaseline(folder.path), Error, "not a file");
});

Deno.test("writing replaces a link and not its target, and a failure leaves no partial file", () => {
  using folder = tempFolder();
  const at = (name) => `${folder.path}/${name}`;
  Deno.writeTextFileSync(at("target"), "kept");
  Deno.symlinkSync(at("target"), at("a.png"));
  Deno.mkdirSync(at("b.png"));
  writeBaseline(at("a.png"), drawn("#. -,"));
  assertEquals(readBaseline(at("a.png")), drawn("#. -,"));
  assertEquals(Deno.readTextFileSync(at("target")), "kept");
  assertThrows(
    () => writeBaseline(at("b.png"), drawn("#")),
    Error,
    "Cannot write the baseline",
  );
  assertEquals(
    [...Deno.readDirSync(folder.path)].map(({ name }) => name).sort(),
    ["a.png", "b.png", "target"],
  );
});

Deno.test("a name cannot escape the baselines' folder", () => {
  const refused = [
    "",
    "..",
    "../a",
    "a/b",
    "a\\b",
    "C:a",
    "/a",
    "a:b",
    ".a",
    "a.",
    "a ",
    "a\0",
    "a\n",
    "NUL",
    "con.a",
    "COM1.png",
    "a".repeat(101),
    1,
    undefined,
  ];
  for (const name of refused) {
    assertThrows(() => checkName(name), TypeError, "a plain file name");
  }
  assertEquals(["Größe (2)", "v1.2.PNG", "console"].map(checkName), [
    "Größe (2)",
    "v1.2",
    "console",
  ]);
  assertEquals(
    baselinePath("file:///my%20tests/order_test.ts", "windows", 144, "chart"),
    "/my tests/order_test.screenshots/windows-144dpi/chart.png",
  );
});

Deno.test("one pixel and a light grey count, and the last bit of a colour does not", () => {
  const blank = drawn(".... ....");
  assertEquals(compare(blank, drawn(",,,, ,,,,"), []), undefined);
  assertEquals(
    compare(blank, drawn(".-.. ..#."), []).reason,
    "2 of 8 pixels differ (0.25), within 2x2 at (1, 0)",
  );
  assertEquals(compare(blank, drawn(".. .. .. .."), []), {
    reason: "it measures 2x4, and the baseline 4x2",
  });
});

Deno.test("the tolerance is a share of what is not masked", () => {
  const [blank, marked] = [drawn(".... ...."), drawn("##.. ##.#")];
  const mask = [{ x: -5, y: -5, width: 7, height: 20 }];
  assertEquals(compare(blank, marked, mask, 0.25), undefined);
  assertMatch(
    compare(blank, marked, mask, 0.2).reason,
    /^1 of 4 pixels differ \(0.25; the tolerance is 0.2\)/,
  );
});

Deno.test("the caret is erased, and a letter or a border beside it is not", () => {
  const reported = { x: 3, y: 1, width: 1, height: 3 };
  const cases = [
    [
      "....... ...#... ...#... ...#... .......",
      "....... ....... ....... ....... .......",
    ],
    // Over a letter's stem, and on a dark ground.
    [
      "....... ....... ....... ...#... .......",
      "....... ...#... ...#... ....... .......",
    ],
    [
      "####### ###.### ###.### ###.### #######",
      "####### ####### ####### ####### #######",
    ],
    // WPF's, beside the reported place.
    [
      ".#..... .#.#.#. .#.#.#. .#...#. .#.....",
      ".#..... .#.#... .#.#... .#..... .#.....",
    ],
  ];
  for (const [on, off] of cases) {
    const picture = drawn(on);
    eraseCaret(picture, findCaret(picture, reported, 2));
    assertEquals(picture, drawn(off));
    assertEquals(findCaret(picture, reported, 2), undefined);
  }
  assertEquals(findCaret(drawn("#"), reported, 2), undefined);
});

Deno.test("on Windows, only a frame's edge and corners are left out", () => {
  const frame = { x: 0, y: 0, width: 40, height: 30 };
  const stencil = stencilOf(frame, seeThroughParts(frame, 144));
  const row = (y) => stencil.subarray(y * 40, y * 40 + 40).join("");
  const between = (edge) =>
    "1".repeat(edge) + "0".repeat(40 - 2 * edge) + "1".repeat(edge);
  assertEquals(
    [1, 2, 12, 17, 18, 28].map(row),
    [20, 12, 2, 2, 12, 20].map(between),
  );
});
