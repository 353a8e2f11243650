// The one place in lib/controls that asks whether this is Wine.
import { isWine } from "../../process/win32/wine.ts";
import type { State } from "../model/control.ts";
import type { ProviderApi } from "../readers/accessibility/protocol.ts";
import { type MenuEntry, readMenu } from "../readers/messages/menu_entries.ts";
import type { NativeWindow } from "../readers/messages/native_window.ts";
import { readInnoItemInWine } from "./inno_setup.ts";
import { readMenuInWine } from "./menu.ts";
import { splitTextInWine } from "./text.ts";

/** What the readers do in one way on Windows, and in another under Wine. */
export interface SystemHabits {
  /** Reads a menu of the program of `window`. `bar` is the window whose menu bar it is, or 0 for a popup. */
  readMenu(
    window: NativeWindow,
    bar: number,
    menu: number,
  ): MenuEntry[] | Promise<MenuEntry[]>;
  /** Splits a text into what one message can carry. It gives at least one piece. */
  splitText(text: string): string[];
  /** Whether an item of Inno Setup's check list is checked and enabled, where MSAA does not tell. */
  readInnoItem?(list: NativeWindow, index: number): Promise<Partial<State>>;
  /** The ways to reach a window's provider, best first. */
  readonly providerApis: readonly ProviderApi[];
}

const WINDOWS: SystemHabits = {
  readMenu: (_window, bar, menu) => readMenu(bar, menu),
  splitText: (text) => [text],
  // The bridge from UI Automation to MSAA loses detail.
  providerApis: ["uia", "msaa"],
};

const WINE: SystemHabits = {
  readMenu: readMenuInWine,
  splitText: splitTextInWine,
  readInnoItem: readInnoItemInWine,
  // Wine's UI Automation reads no value or state, so it is the last resort.
  providerApis: ["msaa", "providerInWine", "uiaInWine"],
};

let habits: SystemHabits | undefined;

export function systemHabits(): SystemHabits {
  return habits ??= isWine() ? WINE : WINDOWS;
}
