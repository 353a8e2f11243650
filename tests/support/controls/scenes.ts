import { application, desktop, fixture, within } from "../../../mod.ts";
import { program } from "../programs.ts";
import { cPrograms } from "../requirements.ts";

/** What a program has printed since the last call. */
export function newLinesOf(app) {
  let heard = 0;
  return () => {
    const lines = app.stdout.split(/\r?\n/).slice(0, -1);
    return lines.slice(heard, heard = lines.length);
  };
}

/** A scene of tests/support/c/restless.c, once its window shows. */
export function restless(
  scene: string,
  { items = 30, period = 0, bits = 64 as 32 | 64 } = {},
) {
  return sceneOf("restless", bits, [scene, `${items}`, `${period}`]);
}

/** A scene of tests/support/c/sundry.c, once its window shows. */
export function sundry(scene: string, bits: 32 | 64 = 64) {
  return sceneOf("sundry", bits, [scene]);
}

function sceneOf(name: string, bits: 32 | 64, args: string[]) {
  return fixture({
    name: `${name} ${args[0]}`,
    needs: {
      desktop,
      app: application(program(name, bits), { args, closeTimeout: 0 }),
    },
    requires: () => cPrograms(bits),
    async setup({ app }) {
      const window = await app.window({ title: RegExp(name, "i") });
      const ui = within(app);
      return {
        app,
        window,
        ui,
        role: (role, name?) => ui.getByRole(role, { name }),
        events: newLinesOf(app),
      };
    },
  });
}

/** Each kind of list, with the role of its items. */
export const LISTS = [
  ["list view", "row"],
  ["list box", "option"],
  ["list tree", "treeitem"],
] as const;
