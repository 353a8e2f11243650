import type { Failure } from "./failure.ts";
import type { Instance } from "./instance.ts";
import { releaseLeaks } from "./leaks.ts";
import type { Node } from "./plan.ts";

/** The file fixtures that are set up, or being set up. */
export class FileScope {
  readonly #started = new Map<Node, Promise<Instance>>();
  readonly #ready: Instance[] = [];

  /** The shared instance of `node`. A setup that failed is retried by the next test. */
  instanceOf(node: Node, setUp: () => Promise<Instance>): Promise<Instance> {
    let started = this.#started.get(node);
    if (started === undefined) {
      started = setUp();
      this.#started.set(node, started);
      started.then(
        (instance) => this.#ready.push(instance),
        () => this.#started.delete(node),
      );
    }
    return started;
  }

  has(node: Node): boolean {
    return this.#started.has(node);
  }

  get instances(): readonly Instance[] {
    return this.#ready;
  }

  async close(): Promise<Failure[]> {
    this.#started.clear();
    const failures: Failure[] = [];
    for (let instance; (instance = this.#ready.pop());) {
      failures.push(...await instance.tearDown());
      failures.push(...await releaseLeaks(instance.tracker));
      failures.push(...await instance.scene.close());
    }
    return failures;
  }
}
