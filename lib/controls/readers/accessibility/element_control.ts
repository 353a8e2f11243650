// A control that a provider describes: a copy, and the way back to the original.
import { UnsupportedPlatformError } from "../../../base/errors.ts";
import type { Bounds } from "../../../desktop/backend.ts";
import type { Point } from "../../../desktop/input/backend.ts";
import type { Area, Control, Part, State } from "../../model/control.ts";
import { gone, Impossible, NotReady } from "../../model/errors.ts";
import { withLineFeeds } from "../../model/names.ts";
import {
  DATA_ROLES,
  type Role,
  type Search,
  wantsItems,
} from "../../model/roles.ts";
import { LIST_KINDS, SAMPLE_SIZE } from "./facts.ts";
import { mayHoldMatch, selectedNames, tableRows } from "./lists.ts";
import { areaOf, isInView, partOf, wheelIntoView } from "./pointer.ts";
import type { Provider } from "./provider.ts";
import type { Node } from "./tree.ts";

// deno-fmt-ignore
const VALUE_ROLES: readonly Role[] = [
  "textbox", "combobox", "slider", "spinbutton", "progressbar", "listbox", "tree", "tablist",
];

export class ElementControl implements Control {
  readonly role: Role;
  readonly key: string;
  readonly window: number;
  readonly dropdown?: Control;
  readonly value?: () => Promise<string | number>;
  readonly range?: () => Promise<{ min: number; max: number }>;
  readonly columns?: () => Promise<string[]>;
  readonly rows?: () => Promise<string[][]>;
  readonly focus?: () => Promise<boolean>;
  readonly #node: Node;
  readonly #provider: Provider;
  #whole: Promise<Node> | undefined;

  constructor(node: Node, provider: Provider, key = provider.keys.of(node)) {
    const { role, parent, facts: { commands, range } } = node;
    this.#node = node;
    this.#provider = provider;
    this.role = role;
    this.window = provider.window;
    this.key = key;
    if (role === "option" && parent?.role === "combobox") {
      this.dropdown = this.#controlOf(parent);
    }
    if (VALUE_ROLES.includes(role)) this.value = () => this.#value();
    if (range) this.range = () => Promise.resolve(range);
    if (role === "table") {
      this.columns = async () => (await this.#withItems(1)).columns;
      this.rows = async () => tableRows(await this.#withItems());
    }
    if (commands.includes("focus")) {
      this.focus = async () => {
        await provider.carryOut(node, "focus");
        return (await this.#read()).facts.state.focused;
      };
    }
  }

  get outline(): Bounds | undefined {
    return partOf(this.#node, "body");
  }

  get parent(): Control | undefined {
    const { parent } = this.#node;
    return parent && this.#controlOf(parent);
  }

  /** Asks the whole provider, so the answer may be any element of its window. */
  async controlAt(point: Point): Promise<Control | undefined> {
    const node = await this.#provider.hitTest(point, this.#node);
    return node && this.#controlOf(node);
  }

  id(): string {
    return this.#node.facts.id;
  }

  name(): Promise<string> {
    return Promise.resolve(this.#node.name);
  }

  async text(): Promise<string> {
    const { role, name, facts, children } = this.#node;
    if (role === "textbox" || role === "combobox") {
      return `${await this.#value()}`;
    }
    if (role === "spinbutton") return `${facts.value ?? ""}`;
    if (VALUE_ROLES.includes(role) || role === "table") return "";
    const cells = children.filter(({ role }) => role === "cell");
    if (cells.length > 0) return cells.map(({ name }) => name).join("\t");
    return withLineFeeds(DATA_ROLES.includes(role) ? name : facts.name);
  }

  state(): Promise<State> {
    const { facts, enabled } = this.#node;
    return Promise.resolve({ ...facts.state, enabled });
  }

  area(part: Part): Promise<Area | undefined> {
    const bounds = partOf(this.#node, part);
    return Promise.resolve(bounds && areaOf(this.#node, bounds, this.window));
  }

  async children(search: Search): Promise<Control[]> {
    const { role, partial } = this.#node;
    const isList = LIST_KINDS.includes(role);
    if (partial && isList && !mayHoldMatch(this.#node, search)) return [];
    const { children } = partial || wantsItems(search, ...DATA_ROLES)
      ? await this.#withItems(search.limit)
      : this.#node;
    return children.slice(0, isList ? search.limit : undefined)
      .map((child) => this.#controlOf(child));
  }

  async reveal(): Promise<void> {
    let node = this.#node;
    if (isInView(node)) return;
    if (node.facts.commands.includes("reveal")) {
      await this.#provider.carryOut(node, "reveal");
      node = await this.#read();
    }
    const { remaining } = this.#provider;
    await wheelIntoView(node, this.window, () => this.#read(), remaining);
  }

  async reread(): Promise<ElementControl> {
    const node = await this.#read();
    // Its label lies outside what was read.
    node.name ||= this.#node.name;
    return new ElementControl(node, this.#provider, this.key);
  }

  #controlOf(node: Node): Control {
    return new ElementControl(node, this.#provider);
  }

  async #read(budget?: number): Promise<Node> {
    const node = await this.#provider.read(this.#node, budget);
    const { role, name } = this.#node;
    // MSAA has no ids, and another item may have taken this one's place.
    const isOther = !node.facts.key && role !== "cell" &&
      DATA_ROLES.includes(role) && name !== "" && node.name !== name;
    if (node.role !== role || isOther) throw gone();
    return node;
  }

  /** This control at one moment, with all its children, or with `limit` whole ones at least. */
  async #withItems(limit = Infinity): Promise<Node> {
    let node = this.#node;
    if (limit === Infinity) {
      const isWhole = !node.partial && !node.isSample;
      return isWhole ? node : await (this.#whole ??= this.#read(Infinity));
    }
    let budget = Math.max(SAMPLE_SIZE, limit);
    while (node.partial && node.children.length <= limit) {
      node = await this.#read(budget *= 4);
    }
    return node;
  }

  async #value(): Promise<string | number> {
    const { role, facts: { value, whyNoValue, commands } } = this.#node;
    if (typeof value === "number") return value;
    if (value !== undefined) return withLineFeeds(value);
    if (role === "textbox" && commands.includes("readText")) {
      const text = await this.#provider.carryOut(this.#node, "readText");
      if (typeof text === "string") return withLineFeeds(text);
      throw new NotReady("its program does not give its text");
    }
    const hasItems = role === "tablist" || LIST_KINDS.includes(role);
    const selected = hasItems
      ? selectedNames(await this.#withItems())
      : undefined;
    if (selected !== undefined) return selected;
    throw new Impossible(whyNoValue, UnsupportedPlatformError);
  }
}
