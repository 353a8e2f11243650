import { desktop } from "../../../fixtures/desktop.ts";
import { isWindows } from "../../../lib/base/platform.ts";
import { poll } from "../../../lib/base/wait.ts";
import { DesktopWindow, waitForWindow } from "../../../desktop.ts";
import { fixture } from "../../../harness.ts";
import { startPeer, uniqueName } from "../peer.ts";
import { program } from "../programs.ts";
import { startClient } from "../x11/programs.ts";
import { cPrograms } from "../requirements.ts";

/** Waits until `probe` gives something truthy. */
export function eventually<T>(probe: () => T | Promise<T>) {
  return poll(
    async () => await probe() || undefined,
    {},
    () => new Error(`This never held: ${probe}`),
  );
}

type Word = string | number;

function startWin32Host() {
  const peer = startPeer(program("window_host"));
  async function ask(...words: Word[]) {
    await peer.send(words.join(" "));
    return await peer.line();
  }
  const tell = async (...words: Word[]) => Number(await ask(...words));
  return {
    pid: peer.pid,
    ask,
    tell,
    create: (title: string, owner = 0) => tell("create", owner, title),
    show: (id: number) => tell("show", id),
    hide: (id: number) => tell("hide", id),
    retitle: (id: number, title: string) => tell("title", id, title),
    front: () => tell("front"),
    [Symbol.asyncDispose]: () => peer[Symbol.asyncDispose](),
  };
}

async function startX11Host() {
  const client = await startClient();
  const { tell } = client;
  return {
    ...client,
    async create(title: string, owner = 0) {
      const id = await client.create(title);
      if (owner) await tell("numbers", id, "WM_TRANSIENT_FOR WINDOW", owner);
      return id;
    },
    show: (id: number) => tell("map", id),
    hide: (id: number) => tell("unmap", id),
    retitle: (id: number, title: string) =>
      tell("text", id, "_NET_WM_NAME UTF8_STRING", title),
    front: () => tell("focus"),
  };
}

/** A C program with blue windows of class "Client", on either window system. */
export const windowHost = () =>
  fixture({
    name: "window host",
    needs: { desktop },
    requires: () => !isWindows || cPrograms(),
    async setup(_needs, { use }) {
      const host = use(isWindows ? startWin32Host() : await startX11Host());
      return {
        ...host,
        /** Makes a window and leaves it hidden. */
        hidden: async (title = uniqueName()) =>
          new DesktopWindow(await host.create(title)),
        /** Shows a window, and brings it to the front. */
        async open(title = uniqueName(), owner?: DesktopWindow) {
          await host.show(await host.create(title, owner?.id));
          const window = await waitForWindow(
            { title, pid: host.pid },
          );
          await window.activate();
          return window;
        },
      };
    },
  });

export const host = windowHost();
