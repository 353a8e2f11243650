// Reads the listing of the public API that tools/api.ts writes.

export interface Parameter {
  name: string;
  type: string;
}

export interface Signature {
  /** As in `launch`, `DesktopWindow.click` or `new ByRef`. */
  label: string;
  name: string;
  owner: string | undefined;
  isStatic: boolean;
  parameters: Parameter[];
  result: string;
}

/** Splits at each `separator` that no bracket encloses, up to a bracket that closes none. */
function split(text: string, separator: string) {
  const parts = [""];
  let depth = 0;
  for (const [index, character] of text.split("").entries()) {
    if ("([{<".includes(character)) depth++;
    if (")]}>".includes(character) && text[index - 1] !== "=") depth--;
    if (depth < 0) return { parts, rest: text.slice(index + 1) };
    if (depth === 0 && character === separator) parts.push("");
    else parts[parts.length - 1] += character;
  }
  return { parts, rest: "" };
}

function signatureOf(line: string, owner?: string): Signature | undefined {
  const [head, isStatic, name, generic] = line.match(
    /^(?: {2}(static )?(?:async )?|(?:async )?function )(\w+)(?:(<)|\()/,
  ) ?? [];
  if (!head) return undefined;
  const tail = line.slice(head.length);
  const { parts, rest } = split(
    generic ? split(tail, ",").rest.slice(1) : tail,
    ",",
  );
  const parameters = parts.filter(Boolean).map((part) => {
    const [name, ...type] = split(part.trim(), ":").parts;
    return { name: name.replace("?", ""), type: type.join(":").trim() };
  });
  const label = name === "constructor"
    ? `new ${owner}`
    : [owner, name].filter(Boolean).join(".");
  const result = rest.slice(2);
  return { label, name, owner, isStatic: !!isStatic, parameters, result };
}

/** The functions and methods of `listing`, and a way to list the keys of a type in it. */
export function parseListing(listing: string) {
  const signatures = new Map<string, Signature>();
  const interfaces = new Map<string, { bases: string[]; keys: string[] }>();
  for (const block of listing.split(/\n(?! )/)) {
    const [head, ...members] = block.split("\n");
    const [, kind, owner] = head.match(/^(class|interface) (\w+)/) ?? [];
    for (const line of owner ? members : [head]) {
      const signature = signatureOf(line, owner);
      if (signature) signatures.set(signature.label, signature);
    }
    if (kind !== "interface") continue;
    const [, bases = ""] = head.replace(/(?<=^\S+ \w+)<.*?>(?= extends|$)/, "")
      .split(" extends ");
    interfaces.set(owner, {
      bases: split(bases, ",").parts.map((base) => base.trim()),
      keys: members.map((line) => line.match(/^ {2}(?:readonly )?(\w+)/)?.[1])
        .filter(Boolean),
    });
  }

  function keysOf(type: string): string[] {
    const { parts } = split(type, "&");
    if (parts.length > 1) return parts.flatMap((part) => keysOf(part.trim()));
    if (type.startsWith("{")) {
      return split(type.slice(1), ";").parts
        .flatMap((member) => member.match(/\w+(?=\??:)/)?.[0] ?? []);
    }
    const [, name, argument] = type.match(/^(\w+)(?:<(.*)>)?$/) ?? [];
    if (name === "Partial") return keysOf(argument);
    if (name === "Omit" || name === "Pick") {
      const [whole, named] = split(argument, ",").parts;
      return keysOf(whole)
        .filter((key) => named.includes(`"${key}"`) === (name === "Pick"));
    }
    const { bases = [], keys = [] } = interfaces.get(name) ?? {};
    return [...keys, ...bases.flatMap(keysOf)];
  }
  return { signatures: [...signatures.values()], keysOf };
}
