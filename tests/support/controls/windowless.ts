import { desktop, fixture, waitForWindow, within } from "../../../mod.ts";
import { startPeer, uniqueName } from "../peer.ts";
import { program } from "../programs.ts";
import { cPrograms } from "../requirements.ts";

export const APIS = ["msaa", "uia"];

/** tests/support/c/windowless.c, once its window shows. */
export function windowless(
  api: string,
  page: string,
  { rows = 0, bits = 64 }: { rows?: number; bits?: 32 | 64 } = {},
) {
  return fixture({
    name: `windowless ${page}`,
    needs: { desktop },
    requires: () => cPrograms(bits),
    async setup(_needs, { use }) {
      const title = uniqueName();
      const peer = use(
        startPeer(program("windowless", bits), [api, title, page, `${rows}`]),
      );
      const window = await waitForWindow({ title });
      const ui = within(window);
      return {
        window,
        ui,
        role: (role, name?) => ui.getByRole(role, { name }),
        /** The snapshot of all that is in the window. */
        outline: async () =>
          (await ui.snapshot()).split("\n").slice(1)
            .map((line) => line.slice(2)),
        async ask(command: string) {
          await peer.send(command);
          return await peer.line();
        },
      };
    },
  });
}
