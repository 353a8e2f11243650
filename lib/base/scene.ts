// How a launched program tells its test what no call of the test would show.
// The other half is lib/harness/scene.ts.

/** Gives the contents of a file of evidence. */
export type Collect = () => string | Uint8Array | Promise<string | Uint8Array>;

/** Something that can go wrong while the test is looking elsewhere. */
export interface Witness {
  /** The file that it adds to a failure's evidence. */
  readonly evidence: readonly [fileName: string, collect: Collect];
  /** Whether it has ended, and has no failure to give. */
  readonly isSettled: boolean;
  /** What has gone wrong so far. Each failure is the same object at every call. */
  failures(): Promise<readonly Error[]>;
}

/** A test, or a file fixture, as the programs that it starts see it. */
export interface Scene {
  /** Whether it will still ask its witnesses. */
  readonly isOpen: boolean;
  add(witness: Witness): void;
  /** Puts a line in the report, and under a later error. */
  note(text: string): void;
  /**
   * Keeps the evidence that a disposal is about to destroy, since an error may
   * be on its way out of the `await using`. Dispose of the result after it.
   */
  holdMoment(): Promise<Disposable | undefined>;
}

const perishables = new WeakSet<Collect>();

/** Marks a collector that shows the screen. It may then be called in a test that goes on to pass. */
export function perishable(collect: Collect): Collect {
  perishables.add(collect);
  return collect;
}

export function isPerishable(collect: Collect): boolean {
  return perishables.has(collect);
}
