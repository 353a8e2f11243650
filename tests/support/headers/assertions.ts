// Turns our declarations into C++ static assertions about the real headers.
import { layoutOf } from "../../../lib/ffi/layout.ts";
import { declarationOf } from "../../../lib/ffi/library.ts";
import { structOf } from "../../../lib/ffi/struct.ts";

function claim(condition, subject) {
  return `static_assert(${condition}, "MISMATCH ${subject}");`;
}

function layoutOfParameter(type) {
  if (type.struct) {
    const fields = type.struct.map((t, i) => [`f${i}`, layoutOfParameter(t)]);
    return structOf(Object.fromEntries(fields));
  }
  const aliases = { buffer: "pointer", function: "pointer", bool: "u8" };
  return layoutOf(aliases[type] ?? type);
}

function width(type) {
  if (type === "void") return 0;
  const { size } = layoutOfParameter(type);
  return type === "f32" || type === "f64" ? -size : size;
}

function signature(pointerType, { parameters, result }, subject) {
  const widths = [result, ...parameters].map(width);
  return claim(
    `signature_is((${pointerType}) nullptr, {${widths}})`,
    `signature of ${subject}`,
  );
}

function fields(struct, type, start) {
  return Object.entries(type.fields).flatMap(([field, fieldType]) => {
    const offset = start + type.offsets[field];
    if (fieldType.fields && fieldType.name === undefined) {
      return fields(struct, fieldType, offset);
    }
    return claim(
      `offsetof(${struct}, ${field}) == ${offset} && ` +
        `sizeof(${struct}::${field}) == ${layoutOf(fieldType).size}`,
      `${struct}.${field}`,
    );
  });
}

export function structAssertions(type) {
  const { name, size, alignment } = type;
  return [
    claim(
      `sizeof(${name}) == ${size} && alignof(${name}) == ${alignment}`,
      `size of ${name}`,
    ),
    ...fields(name, type, 0),
  ];
}

export function libraryAssertions(bindings) {
  return Object.entries(bindings).map(([key, binding]) =>
    signature(`decltype(&${binding.name ?? key})`, binding, key)
  );
}

export function interfaceAssertions({ name, iid, methods }) {
  const vtable = `${name}Vtbl`;
  const digits = iid.replaceAll("-", "");
  const halves = `0x${digits.slice(0, 16)}, 0x${digits.slice(16)}`;
  const slots = Object.entries(methods);
  return [
    claim(`guid_is(IID_${name}, ${halves})`, `id of ${name}`),
    claim(`sizeof(${vtable}) == ${slots.length * 8}`, `size of ${vtable}`),
    ...slots.flatMap(([method, { parameters, result }], slot) => [
      claim(
        `offsetof(${vtable}, ${method}) == ${slot * 8}`,
        `slot of ${name}::${method}`,
      ),
      signature(
        `decltype(${vtable}::${method})`,
        { parameters: ["pointer", ...parameters], result },
        `${name}::${method}`,
      ),
    ]),
  ];
}

export function constantAssertion(name, value) {
  const bits = BigInt.asUintN(64, BigInt(value));
  return `ASSERT_CONSTANT(${name}, (int64_t)${bits}ull)`;
}

/** Which `define…` function made a value, if one that the headers can judge. */
export function kindOf(value) {
  if (typeof value !== "object") return undefined;
  if (declarationOf(value)) return "library";
  if (value.iid) return "interface";
  if (value.fields && value.name) return "struct";
  if (value.parameters && value.create) return "callback";
}

/** The assertions for one export of a module of declarations. */
export function assertionsFor(name, value) {
  switch (kindOf(value)) {
    case "library":
      return libraryAssertions(declarationOf(value).bindings);
    case "interface":
      return interfaceAssertions(value);
    case "struct":
      return structAssertions(value);
    case "callback":
      return [signature(value.name, value, value.name)];
  }
  if (typeof value === "number" || typeof value === "bigint") {
    return [constantAssertion(name, value)];
  }
  if (typeof value === "string") {
    return [claim(`width<${name}>() == ${width(value)}`, `width of ${name}`)];
  }
  // A kind of handle is a close function, and an anonymous member is checked in its parent.
  if (value.own || value.fields) return [];
  throw new Error(
    `Cannot check ${name} against the headers: teach me its kind`,
  );
}
