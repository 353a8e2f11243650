import { assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { formatDigits } from "../../../lib/com/values/exact.ts";
import * as com from "../../../com.ts";
import { startServer } from "../../support/com/peers.ts";
import { cPrograms, skipUnless } from "../../support/requirements.ts";

const { ComCurrency, ComDecimal, ComErrorValue, ComVariant, withLowerBounds } =
  com;

const codeUnits = fc.array(fc.oneof(fc.constant(0), fc.nat(0xffff)));
const scalar = fc.oneof(
  fc.constantFrom(undefined, null, true, false),
  fc.integer(),
  fc.double(),
  fc.bigInt(-(2n ** 63n), 2n ** 64n - 1n),
  codeUnits.map((units) => String.fromCharCode(...units)),
  fc.date({
    min: new Date("0101-01-01"),
    max: new Date("9998-12-31"),
    noInvalidDate: true,
  })
    // An hour that clocks repeat has one wall time.
    .map((date) => new Date(date.setMilliseconds(date.getMilliseconds()))),
  fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map((units) =>
    new ComCurrency(formatDigits(units, 4))
  ),
  fc.tuple(fc.bigInt(1n - 2n ** 96n, 2n ** 96n - 1n), fc.nat(28))
    .map(([units, scale]) => new ComDecimal(formatDigits(units, scale))),
  fc.nat(2 ** 32 - 1).map((code) => new ComErrorValue(code)),
  fc.uint8Array(),
);
const bound = fc.integer({ min: -1000, max: 1000 });
const list = fc.tuple(fc.array(scalar), bound).map(([items, first]) =>
  withLowerBounds(items, [first])
);
const table = fc.integer({ min: 1, max: 4 }).chain((width) =>
  fc.tuple(
    fc.array(fc.array(scalar, { minLength: width, maxLength: width }), {
      minLength: 1,
    }),
    bound,
    bound,
  )
).map(([rows, ...bounds]) => withLowerBounds(rows, bounds));

Deno.test("any value comes back from a Scripting.Dictionary as it went in", () => {
  using dictionary = com.createObject("Scripting.Dictionary");
  fc.assert(
    fc.property(fc.oneof(scalar, list, table), (value) => {
      dictionary.set("Item", "key", value);
      const back = dictionary.get("Item", "key");
      assertEquals(back, value);
      if (Array.isArray(value)) {
        assertEquals(com.lowerBoundsOf(back), com.lowerBoundsOf(value));
      }
    }),
    { seed: 5, numRuns: 1500 },
  );
});

// A round trip would hide a mistake that is made both ways.
Deno.test(
  "a C server sees what was sent",
  skipUnless(cPrograms),
  async () => {
    await using server = await startServer();
    const cases = [
      [undefined, "0="],
      [null, "1"],
      [true, "11=-1"],
      [-7, "3=-7"],
      [1.5, "5=1.5"],
      [-(2n ** 63n), "20=-9223372036854775808"],
      ["a\0é", "8=a\\u0000\\u00e9"],
      [new Date(1850, 5, 7, 18, 30, 15), "7=1850-06-07 18:30:15"],
      [new ComCurrency("-19.9901"), "6=-19.9901"],
      [
        new ComDecimal("-7922816251426433759354395033.5"),
        "14=-7922816251426433759354395033.5",
      ],
      [new ComErrorValue(0x800a07fa), "10=800a07fa"],
      [com.omitted, "10=80020004"],
      [com.nothing, "9=nothing"],
      [{}, "9=object"],
      [new ComVariant("VT_I2", -7), "2=-7"],
      [new ComVariant("VT_UI4", 2 ** 32 - 1), "19=4294967295"],
      [new ComVariant("VT_I8", 2n ** 63n - 1n), "20=9223372036854775807"],
      [new ComVariant("VT_R8", 1), "5=1"],
      [new ComVariant("VT_UNKNOWN", server.object), "13=object"],
      [new ComVariant("VT_BSTR", ["a", ""]), "[0: 8=a 8=]"],
      [new ComVariant("VT_BSTR", []), "[0:]"],
      [
        new ComVariant("VT_I2", withLowerBounds([[1, 2], [3, 4]], [1, 1])),
        "[1: [1: 2=1 2=2] [1: 2=3 2=4]]",
      ],
      [
        new ComVariant("VT_DISPATCH", [server.object, null]),
        "[0: 9=object 9=nothing]",
      ],
      [[new ComVariant("VT_UI1", 9)], "[0: 17=9]"],
      [new com.ByRef(7, { type: "VT_I2" }), "&2 2=7"],
      [new com.ByRef(["a"], { type: "VT_BSTR" }), "&8200 [0: 8=a]"],
      [new com.ByRef(new ComVariant("VT_I2", 7)), "&12 2=7"],
      [Uint8Array.of(1, 255), "[0: 17=1 17=255]"],
      [
        withLowerBounds([[1, 2, 3], [4, 5, 6]], [1, -1]),
        "[1: [-1: 3=1 3=2 3=3] [-1: 3=4 3=5 3=6]]",
      ],
    ];
    for (const [value, seen] of cases) {
      assertEquals(server.object.call("Describe", value), `flags 3, ${seen}`);
    }
  },
);

Deno.test(
  "what a C server makes is read rightly",
  skipUnless(cPrograms),
  async () => {
    await using server = await startServer();
    const cases = [
      [2, "-32768", -32768],
      [4, "0.5", 0.5],
      [6, "12.3456", new ComCurrency("12.3456")],
      [7, "6/7/1850 18:30:15", new Date(1850, 5, 7, 18, 30, 15)],
      [11, "True", true],
      [14, "-0.0000000001", new ComDecimal("-0.0000000001")],
      [16, "-128", -128],
      [18, "65535", 65535],
      [19, "4294967295", 4294967295],
      [21, "18446744073709551615", 2n ** 64n - 1n],
    ];
    for (const [type, text, value] of cases) {
      assertEquals(server.object.call("Sample", type, text), value);
    }
    for (
      const [type, convert] of [[2, Number], [5, Number], [8, String], [
        12,
        Number,
      ]]
    ) {
      const cells = server.object.call("Sample", 0x2000 | type);
      assertEquals(cells, [[0, 1, 2].map(convert), [3, 4, 5].map(convert)]);
      assertEquals(com.lowerBoundsOf(cells), [1, -1]);
    }
  },
);

Deno.test("what COM cannot hold is refused", () => {
  using dictionary = com.createObject("Scripting.Dictionary");
  const cyclic = ["text"];
  cyclic.push(cyclic);
  const deep = Array.from({ length: 5000 }).reduce((inner) => [0, inner], []);
  const cases = [
    [cyclic, TypeError, "cyclic"],
    [deep, RangeError, "nested more than"],
    [2n ** 64n, RangeError, "64 bits"],
    [Symbol("s"), TypeError, "no symbols"],
    [Promise.resolve(), TypeError, "promise"],
    [withLowerBounds([[1], [2, 3]], [0, 0]), TypeError, "one length"],
  ];
  for (const [value, type, cause] of cases) {
    assertThrows(() => dictionary.call("Add", "key", value), type, cause);
  }
  assertEquals(dictionary.get("Count"), 0);
});
