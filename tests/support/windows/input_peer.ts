import { desktop, waitForWindow } from "../../../desktop.ts";
import { fixture } from "../../../harness.ts";
import { startPeer } from "../peer.ts";
import { hasPrograms, program } from "../programs.ts";

/** The window of tests/support/c/input_peer.c, in front. Nothing here waits for input to arrive. */
export const peer = fixture({
  name: "input peer",
  needs: { desktop },
  requires: () => hasPrograms || "there is no C compiler",
  async setup(_needs, { use }) {
    const process = use(startPeer(program("input_peer")));
    const main = await waitForWindow(
      { title: "Main", pid: process.pid },
    );
    await main.activate();
    async function ask(command: string) {
      await process.send(command);
      return (await process.line()).split(" ").filter(Boolean);
    }
    return {
      main,
      ask,
      control: (name: string) =>
        main.children().find(({ title, className }) =>
          title === name || className === name
        ),
      /** The events since the last call, without the pointer's moves. */
      log: async () =>
        (await ask("log")).filter((event) => !/(move|drag)@/.test(event)).join(
          " ",
        ),
      /** The characters that the main window has got since the last call. */
      text: async () =>
        String.fromCharCode(
          ...(await ask("text")).map((unit) => parseInt(unit, 16)),
        ),
    };
  },
});
