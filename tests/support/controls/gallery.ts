import { assertRejects, assertStringIncludes } from "@std/assert";
import { application, desktop, fixture, within } from "../../../mod.ts";
import { program } from "../programs.ts";
import { cPrograms } from "../requirements.ts";
import { newLinesOf } from "./scenes.ts";

/** A message box's buttons, whose names are in the language of Windows. */
export const [IDYES, IDNO] = [6, 7];

/** For a wait that is meant to run out. */
export const brief = { timeout: 400 };

/** tests/support/c/gallery.c, once its form shows. */
export function galleryOf(bits: 32 | 64, ...args: string[]) {
  return fixture({
    name: "gallery",
    needs: {
      desktop,
      app: application(program("gallery", bits), { args, closeTimeout: 0 }),
    },
    requires: () => cPrograms(bits),
    async setup({ app }) {
      const window = await app.window({ title: "Gallery" });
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

export const gallery = galleryOf(64);

/** Between them, both bitnesses, and standard and superclassed controls. */
export const GALLERIES = Object.entries({
  "64-bit": gallery,
  "32-bit superclassed": galleryOf(32, "super"),
});

/** Gives the error, once it is of `kind` and says all of `parts`. */
export async function assertFails(action: Promise<unknown>, kind, ...parts) {
  const error = await assertRejects(() => action, kind);
  for (const part of parts) assertStringIncludes(error.message, part);
  return error;
}
