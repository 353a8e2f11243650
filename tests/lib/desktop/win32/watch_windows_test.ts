import { assertEquals } from "@std/assert";
import { desktop, test } from "../../../../mod.ts";
import { moduleUrl } from "../../../support/paths.ts";
import { runScript } from "../../../support/peer.ts";

test(
  "watches with pauses between them share a thread, which lets the script exit",
  { desktop },
  async () => {
    const { code, stdout, stderr } = await runScript(`
    import { win32Backend } from "${moduleUrl("lib/desktop/win32/backend.ts")}";
    const threads = new Set();
    const reports = new EventTarget();
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message) {
      if (message instanceof Int32Array && !threads.has(this)) {
        threads.add(this);
        this.addEventListener("message", ({ data }) => reports.dispatchEvent(new Event(data.kind)));
      }
      postMessage.call(this, message);
    };
    for (let round = 0; round < 3; round++) {
      {
        const seen = new Set();
        using watch = await win32Backend.watch(({ id }) => seen.add(id));
        await using window = await win32Backend.openWindow("watched", { x: 0, y: 0, width: 200, height: 200 });
        await watch.flush();
        console.log(seen.has(window.id));
      }
      await new Promise((done) => reports.addEventListener("idle", done, { once: true }));
    }
    console.log(threads.size);`);
    assertEquals({ code, stdout, stderr }, {
      code: 0,
      stdout: "true\ntrue\ntrue\n1\n",
      stderr: "",
    });
  },
);
