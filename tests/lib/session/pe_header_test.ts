import {
  assert,
  assertArrayIncludes,
  assertEquals,
  assertMatch,
  assertObjectMatch,
  assertThrows,
} from "@std/assert";
import * as fc from "fast-check";
import { UnsupportedPlatformError } from "../../../lib/base/errors.ts";
import { readPeHeader } from "../../../lib/session/pe_header.ts";
import { program } from "../../support/programs.ts";
import { cPrograms, skipUnless } from "../../support/requirements.ts";

const seeded = { seed: 4, numRuns: 1000 };
const word = fc.integer({ min: 0, max: 0xffff });
const headers = fc.record({
  start: fc.integer({ min: 64, max: 600 }),
  format: fc.constantFrom("PE32", "PE32+"),
  machineCode: word,
  characteristics: word,
  subsystemCode: word,
  dllCharacteristics: word,
});

/** Lays a header out field by field, with the sizes of the PE format's specification. */
function image(
  {
    start = 128,
    format = "PE32+",
    machineCode = 0x8664,
    characteristics = 0,
    subsystemCode = 3,
    dllCharacteristics = 0,
    optionalSize = 224,
  },
) {
  const bytes = [];
  const put = (size, value = 0) => {
    for (let index = 0; index < size; index++) {
      bytes.push(index < 4 ? value >>> index * 8 & 0xff : 0);
    }
  };
  const wide = format === "PE32+";
  // deno-fmt-ignore
  const fields = [
    [2, 0x5a4d], [58], [4, start], [start - 64], [4, 0x4550],
    [2, machineCode], [2], [4], [4], [4], [2, optionalSize], [2, characteristics],
    [2, { PE32: 0x10b, "PE32+": 0x20b, ROM: 0x107 }[format]], [2], [20], [wide ? 0 : 4], [wide ? 8 : 4],
    [8], [12], [16], [2, subsystemCode], [2, dllCharacteristics],
  ];
  for (const [size, value] of fields) put(size, value);
  return Uint8Array.from(bytes);
}

Deno.test("every field is read back, in both formats and from any view", async () => {
  await fc.assert(
    fc.property(headers, fc.nat(7), ({ start, ...fields }, shift) => {
      const bytes = image({ start, ...fields });
      const shifted = Uint8Array.from([...Array(shift).fill(9), ...bytes])
        .subarray(shift);
      assertObjectMatch(readPeHeader(shifted), fields);
      assertEquals(readPeHeader(bytes.buffer), readPeHeader(shifted));
    }),
    seeded,
  );
});

Deno.test("machines and subsystems have names", () => {
  const names = (machineCode, subsystemCode) => {
    const { machine, subsystem } = readPeHeader(
      image({ machineCode, subsystemCode }),
    );
    return `${machine} ${subsystem}`;
  };
  assertEquals(
    [
      names(0x14c, 2),
      names(0x8664, 3),
      names(0xaa64, 10),
      names(0x1c4, 1),
      names(1, 99),
    ],
    ["x86 gui", "x64 console", "arm64 efi", "arm native", "unknown unknown"],
  );
});

Deno.test("a header cut anywhere is reported as truncated", async () => {
  await fc.assert(
    fc.property(headers, fc.nat(), (fields, cut) => {
      const bytes = image(fields);
      assertThrows(
        () => readPeHeader(bytes.subarray(0, cut % bytes.length)),
        RangeError,
        "it is truncated",
      );
    }),
    seeded,
  );
});

Deno.test("damaged and random bytes give a header or an error of ours, and nothing else", async () => {
  const damaged = fc.array(fc.tuple(fc.nat(159), fc.nat(255)), {
    maxLength: 12,
  }).map((changes) => {
    const bytes = image({ start: 64 });
    for (const [index, value] of changes) bytes[index] = value;
    return bytes;
  });
  const outcomes = new Set();
  await fc.assert(
    fc.property(
      fc.oneof(damaged, fc.uint8Array({ maxLength: 300 })),
      (bytes) => {
        try {
          outcomes.add(readPeHeader(bytes).format);
        } catch (error) {
          assertMatch(error.message, /^Cannot read the PE header: /);
          outcomes.add(error.name);
        }
      },
    ),
    { ...seeded, numRuns: 5000 },
  );
  assertArrayIncludes([...outcomes], ["PE32+", "RangeError", "TypeError"]);
});

Deno.test("foreign bytes are refused with the reason", () => {
  const refused = [
    [new TextEncoder().encode("\x7fELF"), '"MZ"'],
    [image({}).with(128, "N".charCodeAt(0)), 'no "PE" signature at byte 128'],
    [image({ format: "ROM" }), "0x107"],
    [image({ optionalSize: 0 }), "optional header"],
    ["app.exe", "give the file's bytes"],
    [null, "give the file's bytes"],
  ];
  for (const [bytes, reason] of refused) {
    assertThrows(() => readPeHeader(bytes), TypeError, reason);
  }
});

Deno.test("a compiler's output is read", skipUnless(cPrograms), () => {
  const header = readPeHeader(Deno.readFileSync(program("process_probe")));
  assertObjectMatch(header, {
    format: "PE32+",
    machine: "x64",
    subsystem: "console",
  });
  assertEquals(header.characteristics & 0x2002, 0x0002);
});

if (Deno.build.os === "windows") {
  Deno.test("the running image has the header of its file, and system files have theirs", () => {
    const read = (path) => readPeHeader(Deno.readFileSync(path));
    assertEquals(readPeHeader(), read(Deno.execPath()));
    const system = `${Deno.env.get("SystemRoot")}\\System32`;
    assertEquals(read(`${system}\\winver.exe`).subsystem, "gui");
    assert(read(`${system}\\kernel32.dll`).characteristics & 0x2000);
  });
} else {
  Deno.test("only Windows has a running image to read", () => {
    assertThrows(() => readPeHeader(), UnsupportedPlatformError);
  });
}
