import { startPeer } from "../peer.ts";
import { program } from "../programs.ts";

/**
 * Starts chrome_stand_in.c, and plays the DevTools side of it. `layout` gives
 * each window's number of tabs; the first of each is active. Like a Chrome
 * older than tab metadata, it does not say which that is.
 */
export async function startStandIn(layout: number[], args: string[] = []) {
  const peer = startPeer(program("chrome_stand_in"), [
    `--frames=${layout.length}`,
    ...args,
  ]);
  const [pid, ...handles] = (await peer.line()).trim().split(" ").map(Number);
  const tabs = layout.flatMap((count, windowId) =>
    Array.from({ length: count }, (_, index) => ({
      type: "page",
      targetId: `${windowId}.${index}`,
      url: "about:blank",
      title: "Same",
      windowId,
      active: index === 0,
    }))
  );
  const paint = (tab) =>
    tab.active && peer.send(`${tab.windowId} ${tab.title} - Google Chrome`);

  const answers = {
    "Browser.getVersion": () => ({
      product: "Chrome/120",
      userAgent: args.includes("--headless")
        ? "HeadlessChrome/120"
        : "Chrome/120",
    }),
    "Browser.getWindowForTarget": ({ targetId }) =>
      tabs.find((tab) => tab.targetId === targetId),
    "SystemInfo.getInfo": () => ({ commandLine: "chrome.exe" }),
    "SystemInfo.getProcessInfo": () => ({
      processInfo: [{ type: "browser", id: pid }],
    }),
    "Target.getTargets": () => ({ targetInfos: structuredClone(tabs) }),
    "Target.getTargetInfo": (_, tab) => ({ targetInfo: tab }),
    "Page.createIsolatedWorld": () => ({ executionContextId: 1 }),
    "Runtime.evaluate": ({ expression }, tab) => {
      const [, mark] = expression.match(/\("(.*)"\)$/);
      tab.title = expression.includes("prepend") ? `${mark}Same` : "Same";
      return paint(tab);
    },
  };
  const sessionOf = (tab) => ({
    send: async (method, parameters) => await answers[method](parameters, tab),
    detach: () => Promise.resolve(),
    connection: () => connection,
  });
  const connection = {
    ...sessionOf(undefined),
    url: () => "ws://127.0.0.1/devtools/browser/stand-in",
    createSession: ({ targetId }) =>
      Promise.resolve(sessionOf(tabs.find((tab) => tab.targetId === targetId))),
  };
  const pages = tabs.map((tab) => ({
    url: () => tab.url,
    isClosed: () => false,
    browser: () => connection,
    createCDPSession: () => Promise.resolve(sessionOf(tab)),
    async bringToFront() {
      for (const other of tabs) {
        if (other.windowId === tab.windowId) other.active = other === tab;
      }
      await paint(tab);
    },
  }));
  return {
    launcherPid: peer.pid,
    pid,
    handles,
    pages,
    tabs,
    async [Symbol.asyncDispose]() {
      await peer.finish();
      await peer[Symbol.asyncDispose]();
    },
  };
}

/** Answers just enough of the protocol for Puppeteer to connect, and ignores a request to close. */
export function serveDevTools() {
  const server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    (request) => {
      const { socket, response } = Deno.upgradeWebSocket(request);
      socket.onmessage = ({ data }) => {
        const { id } = JSON.parse(data);
        const result = { browserContextIds: [], product: "Chrome/120" };
        socket.send(JSON.stringify({ id, result }));
      };
      return response;
    },
  );
  return {
    port: server.addr.port,
    [Symbol.asyncDispose]: () => server.shutdown(),
  };
}
