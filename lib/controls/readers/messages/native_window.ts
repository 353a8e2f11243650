import type { Bounds } from "../../../desktop/backend.ts";
import {
  childrenOf,
  classOf,
  styleOf,
  threadOf,
  toHandle,
  toId,
} from "../../../desktop/win32/facts.ts";
import {
  boundsOf,
  outerBoundsOf,
  physicalPixels,
} from "../../../desktop/win32/geometry.ts";
import { fromWide, toWide } from "../../../ffi/wide.ts";
import {
  GA_PARENT,
  GUITHREADINFO,
  user32,
  WS_DISABLED,
  WS_VISIBLE,
} from "../../../win32/user32.ts";
import {
  GWL_EXSTYLE,
  GWL_ID,
  WM_PAINT,
} from "../../../win32/user32_controls.ts";
import { gone, Impossible } from "../../model/errors.ts";
import type { Channel } from "./channel.ts";

const MAX_KNOWN_CLASSES = 10_000;

// Safe to keep: a window never changes its class, and Windows is slow to reuse an id.
const classNames = new Map<number, string>();

function knownClassOf(id: number): string {
  const name = classNames.get(id) || classOf(id);
  if (classNames.size === MAX_KNOWN_CLASSES) classNames.clear();
  classNames.set(id, name);
  return name;
}

/** What the thread of a window is doing: its focus, and its open menu. */
export function threadInfo(
  id: number,
): ReturnType<typeof GUITHREADINFO.create> {
  const info = GUITHREADINFO.create({ cbSize: GUITHREADINFO.size });
  const thread = threadOf(id);
  // 0 would mean the thread in front.
  if (thread !== 0) user32.GetGUIThreadInfo(thread, info.bytes);
  return info;
}

/** A visible window as one attempt found it, and the way to send it messages. */
export class NativeWindow {
  readonly className: string;
  /** Topmost first, which in a dialog is the tab order. */
  readonly children: NativeWindow[] = [];
  #bounds: Bounds | undefined;
  #focus: number | undefined;

  private constructor(
    readonly id: number,
    readonly style: number,
    readonly parent: NativeWindow | undefined,
    readonly channel: Channel,
  ) {
    this.className = knownClassOf(id);
  }

  /** A top-level window, and the visible windows inside it, parents first. */
  static readTree(id: number, channel: Channel): NativeWindow[] {
    const root = new NativeWindow(id, styleOf(id), undefined, channel);
    const windows = new Map([[id, root]]);
    for (const child of childrenOf(id)) {
      const style = styleOf(child);
      if (!(style & WS_VISIBLE)) continue;
      const parent = windows.get(
        toId(user32.GetAncestor(toHandle(child), GA_PARENT)),
      );
      if (!parent) continue;
      const window = new NativeWindow(child, style, parent, channel);
      parent.children.push(window);
      windows.set(child, window);
    }
    return [...windows.values()];
  }

  /** A window that a control names as its helper, such as its header or its tooltip. */
  other(id: number): NativeWindow {
    return new NativeWindow(id, styleOf(id), undefined, this.channel);
  }

  get root(): NativeWindow {
    return this.parent?.root ?? this;
  }

  /** Where it was when this was first read. */
  get bounds(): Bounds {
    return this.#bounds ??= this.measure();
  }

  /** Where it is now. */
  measure(): Bounds {
    using _pixels = physicalPixels();
    // Only a top-level window has invisible borders, which cost more to leave out.
    const bounds = (this.parent ? outerBoundsOf : boundsOf)(this.id);
    if (!bounds) throw gone();
    return bounds;
  }

  get extendedStyle(): number {
    return user32.GetWindowLongW(toHandle(this.id), GWL_EXSTYLE);
  }

  get controlId(): number {
    return this.parent ? user32.GetWindowLongW(toHandle(this.id), GWL_ID) : 0;
  }

  /** Whether it and the panes around it are enabled. */
  get enabled(): boolean {
    return !(this.style & WS_DISABLED) &&
      (!this.parent?.parent || this.parent.enabled);
  }

  /** The window that has the keyboard within this one's top-level window. */
  get focus(): number {
    const { root } = this;
    // A snapshot asks for every control at once, and an action asks again later.
    if (root.#focus === undefined) {
      queueMicrotask(() => root.#focus = undefined);
    }
    return root.#focus ??= toId(threadInfo(root.id).hwndFocus);
  }

  /** Sends a message whose result is an `int`. */
  async send(message: number, wParam = 0, lParam = 0): Promise<number> {
    return await this.sendForHandle(message, wParam, lParam) | 0;
  }

  async sendForHandle(
    message: number,
    wParam = 0,
    lParam = 0,
  ): Promise<number> {
    const { result } = await this.channel
      .call({ kind: "send", window: this.id, message, wParam, lParam });
    return result;
  }

  /** Sends a message below `WM_USER` that fills `bytes`, and gives its result. */
  async sendBuffer(
    message: number,
    wParam: number,
    bytes: Uint8Array,
  ): Promise<number> {
    const { result, buffer } = await this.channel
      .call({ kind: "send", window: this.id, message, wParam, lParam: bytes });
    bytes.set(buffer!);
    return result | 0;
  }

  /** Sends a message below `WM_USER` that takes a string, and gives its result. */
  async sendText(
    message: number,
    wParam: number,
    text: string,
  ): Promise<number> {
    const { result } = await this.channel
      .call({
        kind: "send",
        window: this.id,
        message,
        wParam,
        lParam: toWide(text),
      });
    return result | 0;
  }

  /** Sends a message that the program is notified of. See {@linkcode Channel.command}. */
  command(message: number, wParam = 0, lParam = 0): Promise<void> {
    return this.channel
      .command({ kind: "send", window: this.id, message, wParam, lParam });
  }

  /** As `UpdateWindow` does, but without blocking. */
  async update(): Promise<void> {
    if (user32.GetUpdateRect(toHandle(this.id), null, 0)) {
      await this.send(WM_PAINT);
    }
  }

  /** An option's text, by the two messages of a list box or those of a combo box. */
  async optionText(
    [lengthMessage, message]: readonly [number, number],
    index: number,
  ): Promise<string> {
    const { buffer } = await this.channel
      .call({
        kind: "text",
        window: this.id,
        message,
        wParam: index,
        lengthMessage,
      });
    return fromWide(buffer as Uint16Array, buffer!.length);
  }

  /** The whole answer to `WM_GETTEXT`. */
  async text(): Promise<string> {
    const { windowText } = await this.channel
      .call({ kind: "windowText", window: this.id });
    if ("text" in windowText!) return windowText.text;
    throw new Impossible(windowText!.refusal);
  }
}
