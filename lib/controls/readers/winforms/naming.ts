// Gives any kind of control the id and the name that WinForms has for it.
import {
  childrenOf,
  classOf,
  isVisible,
} from "../../../desktop/win32/facts.ts";
import type { Control } from "../../model/control.ts";
import { nameOf, withoutMnemonic } from "../../model/names.ts";
import type { Role, Search } from "../../model/roles.ts";
import { parentOf } from "../messages/mdi.ts";
import type { NativeWindow } from "../messages/native_window.ts";
import type { ControlKind } from "../messages/recognise.ts";
import { Accessible } from "./accessible.ts";
import { controlNamesOf, isWinForms } from "./designer.ts";

// These are named by their text alone, which takes no call to a provider.
const NAMED_BY_TEXT: readonly Role[] = ["text", "window", "dialog"];

interface ControlNames {
  readonly read: Promise<unknown>;
  byWindow?: ReadonlyMap<number, string>;
}

/** For each reading of a top-level window. */
const controlNames = new WeakMap<NativeWindow, ControlNames>();

function windowsIn(window: NativeWindow): NativeWindow[] {
  return [window, ...window.children.flatMap(windowsIn)];
}

function readControlNames(root: NativeWindow): Promise<unknown> {
  if (!controlNames.has(root)) {
    const names: ControlNames = {
      read: controlNamesOf(windowsIn(root).filter(isWinForms))
        .then((byWindow) => names.byWindow = byWindow),
    };
    controlNames.set(root, names);
  }
  return controlNames.get(root)!.read;
}

interface Label {
  readonly id: number;
  readonly text: string;
}

/** For each reading of a top-level window. Hidden labels are among them. */
const labels = new WeakMap<NativeWindow, Promise<Label[]>>();

function labelsIn(root: NativeWindow): Promise<Label[]> {
  if (!labels.has(root)) {
    const reads = childrenOf(root.id)
      .filter((id) => /\.static\./i.test(classOf(id)))
      .map(async (id) => ({
        id,
        text: withoutMnemonic(await root.other(id).text()),
      }));
    labels.set(root, Promise.all(reads));
  }
  return labels.get(root)!;
}

/**
 * An `AccessibleName` overrules the name that a user would read off the form.
 * But without one, WinForms gives the text of the last label in the tab order,
 * even of one that is hidden, far away or another field's.
 */
async function betterName(
  window: NativeWindow,
  given: string,
  seen: string,
): Promise<string> {
  if (!given.trim() || nameOf(given) === seen) return seen;
  const sources = (await labelsIn(window.root)).filter(({ text }) =>
    text === given
  );
  if (sources.length === 0) return nameOf(given);
  // Only the labels in the same container have been judged by where they are.
  const mayFit = sources.every(({ id }) =>
    isVisible(id) && parentOf(id) !== window.parent?.id
  );
  return seen || (mayFit ? nameOf(given) : "");
}

const extended = new Map<ControlKind, ControlKind>();

export function withWinFormsNames(kind: ControlKind): ControlKind {
  if (!extended.has(kind)) extended.set(kind, extend(kind));
  return extended.get(kind)!;
}

function extend(kind: ControlKind): ControlKind {
  return class extends (kind as new (
    ...args: ConstructorParameters<ControlKind>
  ) => InstanceType<ControlKind> & { role: Role }) {
    override id(): string {
      return controlNames.get(this.native.root)?.byWindow?.get(this.window) ??
        "";
    }

    override async children(search: Search): Promise<readonly Control[]> {
      // Ids are read only for a search that may look at them, and then all at once.
      if (!search.roles) await readControlNames(this.native.root);
      return await super.children(search);
    }

    override async name(): Promise<string> {
      if (NAMED_BY_TEXT.includes(this.role)) return await super.name();
      const [given, seen] = await Promise.all([
        new Accessible(this.native).name(),
        super.name(),
      ]);
      return await betterName(this.native, given, seen);
    }
  };
}
