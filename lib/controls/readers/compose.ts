// Puts the readers together: the controls of one top-level window.
import * as winuser from "../../win32/user32_controls.ts";
import type { Area, Control, Part, State } from "../model/control.ts";
import type { Role, Search } from "../model/roles.ts";
import type { ElementControl } from "./accessibility/element_control.ts";
import { type Accessible, readAccessible } from "./accessibility/read.ts";
import { CHECK_LIST_CLASS, InnoCheckList } from "./inno_setup.ts";
import type { Channel } from "./messages/channel.ts";
import { Button } from "./messages/kinds/button.ts";
import { POPUP_MENU_CLASS, popupMenuOf } from "./messages/kinds/menu.ts";
import { Pane, TopLevelWindow } from "./messages/kinds/pane.ts";
import { isSizeGrip } from "./messages/kinds/scroll_bar.ts";
import { isStandardTooltip, Tooltip } from "./messages/kinds/tooltip.ts";
import { Siblings } from "./messages/labels.ts";
import { NativeWindow } from "./messages/native_window.ts";
import { type ControlKind, kindOf } from "./messages/recognise.ts";
import type { Surroundings, WindowControl } from "./messages/window_control.ts";
import { isWinForms } from "./winforms/designer.ts";
import { ToolStrip } from "./winforms/kinds/strips.ts";
import { recogniseWinForms, type Recognition } from "./winforms/recognise.ts";

const WITHOUT_ITEMS: readonly Role[] = [
  "button",
  "checkbox",
  "radio",
  "textbox",
];

function hasArea({ bounds }: WindowControl): boolean {
  return bounds.width > 0 && bounds.height > 0;
}

/** A list's header or scroll bars, a spin box's edit, or the arrows that scroll tabs. */
function isPartOf(
  parent: WindowControl | undefined,
  window: NativeWindow,
): boolean {
  const { className } = window;
  const isScrollBar = /^(WindowsForms10\.)?ScrollBar(\.|$)/i.test(className);
  return /^SysHeader32$/i.test(className) || isSizeGrip(window) ||
    (isScrollBar && parent?.role === "table") ||
    parent?.role === "spinbutton" || parent?.role === "datepicker" ||
    (parent?.role === "tablist" && className === "msctls_updown32" &&
      window.controlId <= 1);
}

async function recognise(window: NativeWindow): Promise<Recognition> {
  if (isStandardTooltip(window)) return { kind: Tooltip, isCustom: false };
  if (window.className === CHECK_LIST_CLASS) {
    return { kind: InnoCheckList, isCustom: false };
  }
  if (isWinForms(window)) return await recogniseWinForms(window);
  const kind = window.parent ? await kindOf(window) : TopLevelWindow;
  // A program may draw a check box as a button, and only its provider knows.
  const isDrawn = kind === Button &&
    (window.style & winuser.BS_TYPEMASK) === winuser.BS_OWNERDRAW;
  return { kind, isCustom: kind === Pane || !window.parent || isDrawn };
}

/** The control of window `id`, which is `root` or inside it. `undefined` if it is hidden. */
export async function readWindow(
  root: number,
  id: number,
  channel: Channel,
): Promise<Control | undefined> {
  const windows = NativeWindow.readTree(root, channel);
  if (windows[0]!.className === POPUP_MENU_CLASS) {
    return await popupMenuOf(windows[0]!);
  }
  const recognised = await Promise.all(windows.map(recognise));
  const kinds = recognised.map(({ kind }) => kind);
  const unknown = windows.filter((_, at) => recognised[at]!.isCustom);
  const accessible = await readAccessible(
    unknown.map(({ id }) => id),
    channel.remaining,
  );
  return new Arrangement(windows, kinds, accessible).shown(id);
}

/** The windows of one reading, as controls that know their labels and groups. */
class Arrangement {
  readonly #controls = new Map<number, WindowControl>();
  readonly #accessible: ReadonlyMap<number, Accessible>;
  readonly #siblings = new Map<NativeWindow, Siblings>();

  constructor(
    windows: readonly NativeWindow[],
    kinds: readonly ControlKind[],
    accessible: ReadonlyMap<number, Accessible>,
  ) {
    this.#accessible = accessible;
    windows.forEach((window, at) => {
      if (isPartOf(this.#controls.get(window.parent?.id ?? 0), window)) return;
      const control = new kinds[at]!(window, this.#surroundingsOf(window));
      if (control instanceof Pane) {
        control.content = accessible.get(window.id)?.control;
      }
      this.#controls.set(window.id, control);
    });
  }

  /** A window's control. Where its provider reports a more exact role, the provider describes it. */
  shown(id: number): Control | undefined {
    const control = this.#controls.get(id);
    const own = this.#accessible.get(id)?.control;
    const knowsBetter = own && control?.native.parent &&
      !["pane", "window", control.role].includes(own.role) &&
      (control.native.children.length === 0 || own.role !== "group");
    return knowsBetter ? new DescribedWindow(own, control) : control;
  }

  /** Whether `search` could match it or something in it. If not, it need not be measured. */
  #mayMatter({ role, native }: WindowControl, { roles }: Search): boolean {
    return !roles || roles.includes(role) || !WITHOUT_ITEMS.includes(role) ||
      native.children.length > 0 || this.#accessible.has(native.id);
  }

  /** WinUI may keep its controls under a window that measures nothing. */
  #showsAnything(control: WindowControl): boolean {
    return hasArea(control) ||
      (control instanceof Pane && control.content !== undefined);
  }

  #childrenOf(parent: NativeWindow): Siblings {
    let siblings = this.#siblings.get(parent);
    if (!siblings) {
      siblings = new Siblings(
        parent.children.flatMap(({ id }) => this.#controls.get(id) ?? []),
      );
      this.#siblings.set(parent, siblings);
    }
    return siblings;
  }

  #surroundingsOf(window: NativeWindow): Surroundings {
    const { id, parent } = window;
    return {
      controlOf: (id) => this.#controls.get(id),
      inner: (search) => {
        const self = this.#controls.get(id)!;
        return [
          ...this.#childrenOf(window).inside(undefined),
          ...parent && self.role === "group"
            ? this.#childrenOf(parent).inside(self)
            : [],
        ].filter((control) =>
          this.#mayMatter(control, search) && this.#showsAnything(control)
        )
          .map((control) => this.shown(control.window)!);
      },
      label: async () =>
        this.#hostedName(window) ?? await this.#labelOf(window),
    };
  }

  async #labelOf(window: NativeWindow): Promise<string> {
    const { id, parent } = window;
    if (!parent) return "";
    const around = this.#controls.get(parent.id);
    return around instanceof ToolStrip
      ? await around.labelOf(window)
      : await this.#childrenOf(parent).labelOf(this.#controls.get(id)!);
  }

  /** The name that a provider around `window` gives it. */
  #hostedName({ id, parent }: NativeWindow): string | undefined {
    for (let around = parent; around; around = around.parent) {
      const name = this.#accessible.get(around.id)?.hostedNames.get(id);
      if (name) return name;
    }
  }
}

/** A window that its provider describes. Focusing and scrolling still go through the window. */
class DescribedWindow implements Control {
  readonly role: Role;
  readonly key: string;
  readonly window: number;
  readonly value: Control["value"];
  readonly range: Control["range"];
  readonly columns: Control["columns"];
  readonly rows: Control["rows"];
  readonly #element: ElementControl;
  readonly #host: WindowControl;

  constructor(element: ElementControl, host: WindowControl) {
    this.role = element.role;
    this.key = element.key;
    this.window = element.window;
    this.value = element.value;
    this.range = element.range;
    this.columns = element.columns;
    this.rows = element.rows;
    this.#element = element;
    this.#host = host;
  }

  id(): string {
    return this.#element.id() || this.#host.id();
  }

  async name(): Promise<string> {
    return await this.#element.name() || await this.#host.name();
  }

  text(): Promise<string> {
    return this.#element.text();
  }

  state(): Promise<State> {
    return this.#element.state();
  }

  area(part: Part): Promise<Area | undefined> {
    return this.#element.area(part);
  }

  async children(search: Search): Promise<Control[]> {
    return [
      ...await this.#element.children(search),
      ...this.#host.inner(search),
    ];
  }

  async reread(): Promise<Control> {
    return new DescribedWindow(await this.#element.reread(), this.#host);
  }

  reveal(): Promise<void> {
    return this.#host.reveal();
  }

  async focus(): Promise<boolean> {
    await this.#host.focus();
    return (await (await this.#element.reread()).state()).focused;
  }
}
