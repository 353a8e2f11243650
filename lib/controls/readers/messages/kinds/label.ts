import * as winuser from "../../../../win32/user32_controls.ts";
import type { State } from "../../../model/control.ts";
import { nameOf, withLineFeeds } from "../../../model/names.ts";
import type { Role } from "../../../model/roles.ts";
import { CaptionedControl } from "../window_control.ts";

const TEXT_TYPES = [
  winuser.SS_LEFT,
  winuser.SS_CENTER,
  winuser.SS_RIGHT,
  winuser.SS_SIMPLE,
  winuser.SS_LEFTNOWORDWRAP,
  winuser.SS_OWNERDRAW,
];

/** A static control. One that shows a picture or a line is a `pane`. */
export class Label extends CaptionedControl {
  readonly role: Role =
    TEXT_TYPES.includes(this.native.style & winuser.SS_TYPEMASK)
      ? "text"
      : "pane";

  override async text(): Promise<string> {
    // A picture's text is the name of its resource.
    if (this.role === "pane") return "";
    return this.native.style & winuser.SS_NOPREFIX
      ? withLineFeeds(await this.native.text())
      : await super.text();
  }

  override async state(): Promise<State> {
    const isDrawn =
      (this.native.style & winuser.SS_TYPEMASK) === winuser.SS_OWNERDRAW;
    return {
      ...await super.state(),
      hasUnreadableText: isDrawn && await this.text() === "",
    };
  }

  override async name(): Promise<string> {
    // A tab in a sentence does not start a shortcut.
    return nameOf((await this.text()).replaceAll("\t", " "));
  }
}
