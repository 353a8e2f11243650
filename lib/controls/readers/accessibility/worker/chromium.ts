// Chromium, and so Electron and WebView2, describes a page only to a screen reader.
import { classOf } from "../../../../desktop/win32/facts.ts";
import { sendMessage } from "../../../../desktop/win32/messages.ts";
import { WM_GETOBJECT } from "../../../../win32/oleacc.ts";
import { openMsaa } from "./msaa.ts";

const STATE_SYSTEM_BUSY = 0x800;

// It takes for a screen reader whoever asks for this object, and then for a name.
const SCREEN_READER_PROBE = 1;

/** Asks the page in `window`, if there is one, to describe itself. Says whether it has yet to. */
export function isPageWaking(window: number): boolean {
  if (classOf(window) !== "Chrome_RenderWidgetHostHWND") return false;
  sendMessage(window, WM_GETOBJECT, 0, SCREEN_READER_PROBE);
  // This reads the name. Until the page has answered, a busy and empty one stands in for it.
  const page = openMsaa(window);
  return page?.properties.api === "msaa" &&
    (page.properties.state & STATE_SYSTEM_BUSY) !== 0 &&
    Iterator.from(page.children(false)).next().done === true;
}
