import { desktop, waitForWindow } from "../../../desktop.ts";
import { fixture } from "../../../harness.ts";
import { startPeer } from "../peer.ts";
import { program } from "../programs.ts";
import { cPrograms } from "../requirements.ts";

/** The window of tests/support/c/input_peer.c, in front. Nothing here waits for input to arrive. */
export const peer = fixture({
  name: "input peer",
  needs: { desktop },
  requires: cPrograms,
  async setup(_needs, { use }) {
    const process = use(startPeer(program("input_peer")));
    const main = await waitForWindow(
      { title: "Main", pid: process.pid },
    );
    // The visible frame, whatever borders the system adds.
    await main.move({ width: 500, height: 400 });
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
