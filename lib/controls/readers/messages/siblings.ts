import { groupAround, labelsOf } from "./labels.ts";
import type { WindowControl } from "./window_control.ts";

/** The children of one window. */
export class Siblings {
  readonly #all: readonly WindowControl[];
  readonly #indices: Map<WindowControl, number>;
  readonly #groups: WindowControl[];
  #byGroup: Map<WindowControl | undefined, WindowControl[]> | undefined;

  constructor(all: readonly WindowControl[]) {
    this.#all = all;
    this.#indices = new Map(this.#all.map((control, at) => [control, at]));
    this.#groups = this.#all.filter(({ role }) => role === "group");
  }

  /** Those that `group` is drawn around, or that are in no group. */
  inside(group: WindowControl | undefined): WindowControl[] {
    this.#byGroup ??= Map.groupBy(
      this.#all,
      (control) => groupAround(control, this.#groups),
    );
    return this.#byGroup.get(group) ?? [];
  }

  async labelOf(control: WindowControl): Promise<string> {
    const index = this.#indices.get(control);
    if (index === undefined) return "";
    for (const label of labelsOf(this.#all, index)) {
      if (
        groupAround(label, this.#groups) !== groupAround(control, this.#groups)
      ) continue;
      const text = await label.text();
      if (text.trim()) return text;
    }
    return await groupAround(control, this.#groups)?.text() ?? "";
  }
}
