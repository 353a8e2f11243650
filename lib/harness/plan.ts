import { checkScopes, type Fixture, type Needs } from "./fixture.ts";

/** A fixture with its needs resolved. The same fixture over the same needs is the same node. */
export interface Node {
  readonly fixture: Fixture;
  readonly needs: ResolvedNeeds;
}

export type ResolvedNeeds = readonly (readonly [key: string, node: Node])[];

/** What a test needs, and every node behind that, in the order of setup. */
export interface Plan {
  readonly needs: ResolvedNeeds;
  readonly order: readonly Node[];
}

const outermostFixtures = new WeakSet<Fixture>();

/** Has a fixture with no needs set up before the others, and so torn down after them. */
export function outermost<T>(fixture: Fixture<T>): Fixture<T> {
  outermostFixtures.add(fixture);
  return fixture;
}

/** Applies the overrides. Of several `layers`, the later ones win. */
export function planFor(...layers: Needs[]): Plan {
  const overrides = layers.flatMap(Object.values).filter(isOverride);
  const needs = new Resolver([...new Set(overrides)])
    .resolveAll(Object.assign({}, ...layers));
  const order = new Set<Node>();
  function visit(needs: ResolvedNeeds): void {
    for (const [, node] of needs) {
      if (order.has(node)) continue;
      visit(node.needs);
      order.add(node);
    }
  }
  visit(needs);
  const first = [...order].filter(({ fixture }) =>
    outermostFixtures.has(fixture)
  );
  return { needs, order: [...new Set([...first, ...order])] };
}

function isOverride(fixture: Fixture): boolean {
  return fixture.replaces !== undefined;
}

class Resolver {
  readonly #overrides: readonly Fixture[];
  readonly #resolved = new Map<Fixture, Node>();

  constructor(overrides: readonly Fixture[]) {
    this.#overrides = overrides;
  }

  resolveAll(needs: Needs): ResolvedNeeds {
    return Object.entries(needs)
      .map(([key, need]) => [key, this.#resolve(need.replaces ?? need)]);
  }

  #resolve(fixture: Fixture): Node {
    let node = this.#resolved.get(fixture);
    if (node) return node;
    const override = this.#overrides
      .findLast(({ replaces }) => replaces === fixture);
    if (override) {
      // Beneath its replacement an override is off, so the original can be wrapped.
      const others = this.#overrides.filter((other) => other !== override);
      node = new Resolver(others).#resolveOwn(override.needs)[0]![1];
    } else {
      node = nodeFor(fixture, this.#resolveOwn(fixture.needs));
    }
    this.#resolved.set(fixture, node);
    return node;
  }

  /** Overrides among a fixture's own needs apply beneath it, and yield to the test's. */
  #resolveOwn(needs: Needs): ResolvedNeeds {
    const own = Object.values(needs).filter(isOverride)
      .filter((override) => !this.#overrides.includes(override));
    const resolver = own.length === 0
      ? this
      : new Resolver([...own, ...this.#overrides]);
    return resolver.resolveAll(needs);
  }
}

// Kept across tests, so that they share a file fixture unless its needs differ.
const nodes = new WeakMap<Fixture, Node[]>();

function nodeFor(fixture: Fixture, needs: ResolvedNeeds): Node {
  const variants = nodes.get(fixture) ?? [];
  const known = variants.find((variant) =>
    variant.needs.every(([, need], index) => need === needs[index]![1])
  );
  if (known) return known;
  for (const [, need] of needs) {
    checkScopes("apply an override", need.fixture, fixture);
  }
  const node = { fixture, needs };
  nodes.set(fixture, [...variants, node]);
  return node;
}
