// A cell is changed through the editor that its table opens on it.
import type { Control } from "../model/control.ts";
import { NotReady } from "../model/errors.ts";
import { quoteStart } from "../query/explain.ts";
import { valueOf } from "../query/read.ts";
import { inputTo, prepare, whyBlocked } from "./aim.ts";
import { Operation } from "./operation.ts";

/** The rest of an operation, with the editor as the one control that matches. */
class EditorOperation extends Operation {
  readonly #editor: Control;

  constructor({ query, action, remaining, step }: Operation, editor: Control) {
    super(query, action, remaining(), step);
    this.#editor = editor;
  }

  override one(): Promise<Control> {
    return this.#editor.reread();
  }
}

/** Has `change` act on the editor of `cell`, and waits until the table holds the result. */
export async function editCell(
  operation: Operation,
  cell: Control,
  purpose: "text" | "choice",
  change: (onEditor: Operation) => Promise<void>,
): Promise<void> {
  await prepare(operation, cell);
  await cell.reveal?.();
  const editor = await cell.edit!(purpose, inputTo(operation, cell));
  try {
    await change(new EditorOperation(operation, editor.control));
    const entered = `${await valueOf(await editor.control.reread())}`;
    await operation.until(() => editor.commit());
    await operation.until(async () => {
      const held = await editor.cellText();
      if (held === entered) return;
      const obstacle = whyBlocked(cell);
      throw new NotReady(
        `the program refused the change: it holds ${quoteStart(held)}${
          obstacle ? `, and ${obstacle}` : ""
        }`,
      );
    });
  } catch (error) {
    operation.startCleanUp();
    // The first error is the one that explains the failure.
    await editor.cancel().catch(() => {});
    throw error;
  }
}
