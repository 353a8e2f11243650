// Gives any kind of control the id and the name that WinForms has for it.
import type { Control } from "../../model/control.ts";
import { nameOf, withoutMnemonic } from "../../model/names.ts";
import type { Role, Search } from "../../model/roles.ts";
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

/** For each reading of a top-level window. */
const labels = new WeakMap<NativeWindow, Promise<Label[]>>();

interface Label {
  readonly window: NativeWindow;
  readonly text: string;
}

/** The labels around `window` that show `text`. */
async function labelsShowing(
  { root }: NativeWindow,
  text: string,
): Promise<Label[]> {
  if (!labels.has(root)) {
    const reads = windowsIn(root)
      .filter(({ className }) => /\.static\./i.test(className))
      .map(async (window) => ({
        window,
        text: withoutMnemonic(await window.text()),
      }));
    labels.set(root, Promise.all(reads));
  }
  return (await labels.get(root)!).filter((label) => label.text === text);
}

/**
 * `seen` gives the name that a user would read off the form. An `AccessibleName`
 * overrules it. But without one, WinForms gives the text of the last label in the
 * tab order, even of one that is far away or is another field's.
 */
async function nameIn(
  window: NativeWindow,
  seen: () => Promise<string>,
): Promise<string> {
  const given = await new Accessible(window).name();
  if (!given.trim()) return await seen();
  const sources = await labelsShowing(window, given);
  if (sources.length === 0) return nameOf(given);
  // Only a label in the same container has been judged by where it is.
  const isJudged = sources.some((label) =>
    label.window.parent === window.parent
  );
  return await seen() || (isJudged ? "" : nameOf(given));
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

    override name(): Promise<string> {
      return NAMED_BY_TEXT.includes(this.role)
        ? super.name()
        : nameIn(this.native, () => super.name());
    }
  };
}
