import { assertEquals } from "@std/assert";
import { wrappedObject } from "../../../../lib/controls/wine/provider_root.ts";

const [WRAPPER, OBJECT, VTABLE, CODE] = [0x1000, 0x2000, 0x3000, 0x4000];

function memoryWith(changes) {
  const blocks = {
    [WRAPPER]: [0x9000, 2, OBJECT],
    [OBJECT]: [VTABLE],
    [VTABLE]: Array(7).fill(CODE),
    ...changes,
  };
  return {
    tryRead: (address) =>
      blocks[address] && BigUint64Array.from(blocks[address], BigInt).buffer,
    isCode: (address) => address === CODE,
  };
}

Deno.test("Wine's private layout is believed only if it leads to an object", () => {
  assertEquals(wrappedObject(memoryWith({}), WRAPPER), OBJECT);
  for (
    const changes of [
      { [WRAPPER]: undefined },
      { [WRAPPER]: [0x9000, OBJECT, 2] },
      { [WRAPPER]: [0x9000, 0, OBJECT] },
      { [WRAPPER]: [0x9000, 2, 0] },
      { [OBJECT]: [0] },
      { [VTABLE]: [...Array(6).fill(CODE), OBJECT] },
    ]
  ) assertEquals(wrappedObject(memoryWith(changes), WRAPPER), undefined);
});
