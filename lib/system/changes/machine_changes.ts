import { checkOptions } from "../../base/arguments.ts";
import { sleep } from "../../base/clock.ts";
import { AssertionError } from "../../base/errors.ts";
import { assertionStep, step } from "../../base/step.ts";
import { quote } from "../../base/text.ts";
import { tryPoll, WAIT_KEYS, type WaitOptions } from "../../base/wait.ts";
import { type Difference, type Snapshot, Walk } from "./compare.ts";
import {
  changeOf,
  describeUnreadable,
  diffLine,
  firstLines,
  tally,
} from "./describe.ts";
import { isContainer, type Tree } from "./tree.ts";
import type { Watched } from "./watched.ts";

/** One thing that is not as it was when the fixture was set up. */
export interface MachineChange {
  /** What happened to it. */
  readonly change: "added" | "changed" | "removed";
  /** The full path of a file, a folder or a key. A value's is its key's path, a backslash and its name. */
  readonly path: string;
}

/** Compares folders and registry keys with how they were when the fixture was set up. */
export interface MachineChanges {
  /**
   * What differs now, sorted by path, with all that is inside an added or
   * removed folder or key.
   *
   * @throws {Error} If something still cannot be read at the timeout.
   */
  list(options?: WaitOptions): Promise<MachineChange[]>;
  /**
   * Resolves once nothing differs, trying until the timeout.
   *
   * @throws {AssertionError} With a line for each difference.
   * @throws {Error} If something cannot be read.
   */
  assertUnchanged(options?: WaitOptions): Promise<void>;
}

interface Comparison {
  readonly differences: readonly Difference[];
  readonly unreadable: Map<string, string>;
}

// A file's times advance in ticks of up to 15.6 ms.
const FILE_CLOCK_TICK = 16;
const POLL_INTERVAL = 100;

/** Takes the snapshot, and throws unless it is whole. */
export async function watchMachine(
  { trees, isIgnored }: Watched,
  signal: AbortSignal,
): Promise<MachineChanges> {
  const walk = new Walk(isIgnored, signal);
  const snapshots = new Map<Tree, Snapshot>();
  for (const tree of trees) {
    const snapshot = await walk.snapshot(tree);
    const { root } = snapshot;
    if (root && !isContainer(root) && !tree.isCounterpart) {
      const reason = root.kind === "link"
        ? "it is a link, and links are not followed; name its target"
        : "it is a file; name its folder";
      throw new Error(`Cannot watch ${quote(tree.path)}: ${reason}`);
    }
    snapshots.set(tree, snapshot);
  }
  if (walk.unreadable.size > 0) {
    throw new Error(
      `Cannot watch the machine: ${describeUnreadable(walk.unreadable)}`,
    );
  }
  // Within one tick, a second write to a new file would leave its times as they were.
  await sleep(FILE_CLOCK_TICK, signal);
  return new WatchedMachine(snapshots, isIgnored);
}

class WatchedMachine implements MachineChanges {
  readonly #snapshots: Map<Tree, Snapshot>;
  readonly #isIgnored: Watched["isIgnored"];

  constructor(snapshots: Map<Tree, Snapshot>, isIgnored: Watched["isIgnored"]) {
    this.#snapshots = snapshots;
    this.#isIgnored = isIgnored;
  }

  async list(options: WaitOptions = {}): Promise<MachineChange[]> {
    checkOptions(options, WAIT_KEYS, "a wait's options");
    return await step("list the machine's changes", options, async (wait) => {
      const differences = await this.#compareUntil(() => true, wait);
      return differences.map((difference) => ({
        change: changeOf(difference),
        path: difference.path,
      }));
    });
  }

  async assertUnchanged(options: WaitOptions = {}): Promise<void> {
    checkOptions(options, WAIT_KEYS, "a wait's options");
    const title = "assert that the machine is unchanged";
    await assertionStep(title, options, async (wait, step) => {
      const differences = await this.#compareUntil(
        ({ length }) => length === 0,
        wait,
      );
      if (differences.length === 0) return;
      step.evidence(
        "machine_changes.txt",
        () => differences.map(diffLine).join("\n"),
      );
      throw new AssertionError(describeDifferences(differences));
    });
  }

  /** The differences once `isDone` accepts them, or at the timeout. A folder that is being deleted is briefly unreadable. */
  async #compareUntil(
    isDone: (differences: readonly Difference[]) => boolean,
    options: WaitOptions,
  ): Promise<readonly Difference[]> {
    let last!: Comparison;
    await tryPoll(async () => {
      last = await this.#compare(options.signal);
      return last.unreadable.size === 0 && isDone(last.differences) ||
        undefined;
    }, { ...options, interval: POLL_INTERVAL });
    const { differences, unreadable } = last;
    if (unreadable.size === 0) return differences;
    throw new Error(
      `Cannot tell all that has changed: ${describeUnreadable(unreadable)}` +
        (differences.length > 0 ? `\n${describeDifferences(differences)}` : ""),
    );
  }

  async #compare(signal: AbortSignal | undefined): Promise<Comparison> {
    const walk = new Walk(this.#isIgnored, signal);
    // Watched places may overlap.
    const distinct = new Map<string, Difference>();
    for (const [tree, snapshot] of this.#snapshots) {
      for (const difference of await walk.compare(tree, snapshot)) {
        distinct.set(sortKeyOf(difference), difference);
      }
    }
    const differences = [...distinct.keys()].sort()
      .map((key) => distinct.get(key)!);
    return { differences, unreadable: walk.unreadable };
  }
}

/** Puts what is inside a folder straight after it. */
function sortKeyOf(difference: Difference): string {
  const { path, before, after } = difference;
  const order = path.toUpperCase().replaceAll("\\", "\x01");
  return `${order}\0${changeOf(difference)} ${(after ?? before)!.kind}`;
}

function describeDifferences(differences: readonly Difference[]): string {
  return `The machine is not as it was: ${tally(differences)}` +
    firstLines(differences, diffLine);
}
