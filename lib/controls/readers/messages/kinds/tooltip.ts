import { TOOLTIP_CLASS } from "../../../../desktop/win32/facts.ts";
import { withLineFeeds } from "../../../model/names.ts";
import type { NativeWindow } from "../native_window.ts";
import { WindowControl } from "../window_control.ts";

/** Whether it is a tooltip whose text is its window's, as that of WPF is not. */
export function isStandardTooltip({ className }: NativeWindow): boolean {
  return TOOLTIP_CLASS.test(className);
}

export class Tooltip extends WindowControl {
  readonly role = "tooltip";

  override async text(): Promise<string> {
    return withLineFeeds(await this.native.text());
  }

  override async name(): Promise<string> {
    return (await this.text()).trim();
  }
}
