import { assertEquals, assertMatch } from "@std/assert";
import {
  whyNoDisplay,
  whyNotInteractive,
} from "../../../lib/session/interactive.ts";

const user = {
  sessionId: 2,
  windowStation: "WinSta0",
  stationVisible: true,
  desktop: "Default",
  receivesInput: true,
  disconnected: false,
  locked: false,
  hasDisplay: true,
  wine: false,
};

Deno.test("a user's desktop is interactive, also when Windows withholds a fact", () => {
  assertEquals(whyNotInteractive(user), undefined);
  for (
    const fact of [
      "windowStation",
      "stationVisible",
      "desktop",
      "receivesInput",
      "disconnected",
      "locked",
    ]
  ) {
    assertEquals(whyNotInteractive({ ...user, [fact]: undefined }), undefined);
  }
});

Deno.test("the reason is the cause that explains the other facts, with a remedy", () => {
  const dark = { receivesInput: false, hasDisplay: false, locked: true };
  for (
    const [facts, reason] of [
      [{ sessionId: 0 }, /as a service.*: start it from a logged-on/],
      [{
        ...dark,
        sessionId: 0,
        windowStation: "Service-0x0-3e7$",
        stationVisible: false,
        disconnected: true,
      }, /as a service/],
      [
        { windowStation: "__wineservice_winstation", stationVisible: false },
        /as a service/,
      ],
      [
        { ...dark, windowStation: "Sandbox", stationVisible: false },
        /invisible window station "Sandbox".*: start it/,
      ],
      // What Windows calls a station that was created without a name.
      [
        { windowStation: "Service-0x0-4a2f1$", stationVisible: false },
        /invisible window station/,
      ],
      [
        { ...dark, disconnected: true },
        /Session 2 is disconnected: .*tscon 2 \/dest:console/,
      ],
      [{ locked: true }, /is locked: unlock it/],
      [dark, /is locked/],
      [{ hasDisplay: false }, /no display: connect a monitor/],
      [{ hasDisplay: false, wine: true }, /no display: .*winrig wine/],
      [{ receivesInput: false }, /"Default" gets no input.*UAC prompt/],
    ]
  ) assertMatch(whyNotInteractive({ ...user, ...facts }), reason);
});

Deno.test("on Linux it takes an X server that answers", () => {
  const facts = { display: ":0", wayland: true, server: "answers" };
  assertEquals(whyNoDisplay(facts), undefined);
  assertMatch(
    whyNoDisplay({ ...facts, display: undefined }),
    /turn on Xwayland/,
  );
  assertMatch(
    whyNoDisplay({ ...facts, display: undefined, wayland: false }),
    /DISPLAY is not set/,
  );
  assertMatch(
    whyNoDisplay({ ...facts, server: "silent" }),
    /":0" does not answer/,
  );
  assertMatch(whyNoDisplay({ ...facts, server: "no library" }), /libxcb1/);
});
