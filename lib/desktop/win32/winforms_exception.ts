// WinForms catches what an event handler throws, shows ThreadExceptionDialog,
// and carries on if the dialog is closed. No exit code tells of it.
import { countdown, tryPoll } from "../../base/wait.ts";
import { user32 } from "../../win32/user32.ts";
import * as facts from "./facts.ts";
import { isResponding, requestText } from "./sender.ts";

const BM_CLICK = 0xf5;
// Building the dialog keeps the program's thread busy for a moment.
const ANSWER_TIMEOUT = 5000;
// A picture, the message, and Details, Continue and perhaps Quit.
const LAYOUT = /^window static button button( button)?( edit)?$/i;
const MESSAGE = /^Unhandled exception has occurred in /;
const FIRST_SECTION = /^\*{5,} .*\r?\n([^]*?)\s*^\*{5,} /m;

export interface ExceptionDialog {
  readonly id: number;
  /** The exception with its stack trace, or else the dialog's message. */
  readonly text: string;
}

/** The exception dialogs of these processes, but for those that are `known`. It opens their details. */
export async function findExceptionDialogs(
  pids: readonly number[],
  known: ReadonlySet<number>,
): Promise<ExceptionDialog[]> {
  if (pids.length === 0) return [];
  const forms = (): number[] =>
    facts.listTopLevel().filter((id) =>
      facts.isVisible(id) && pids.includes(facts.pidOf(id)) &&
      kindOf(id) !== undefined
    );
  const remaining = countdown({ timeout: ANSWER_TIMEOUT });
  for (const id of forms()) {
    await tryPoll(async () => await isResponding(id) || undefined, remaining());
  }
  const dialogs = [];
  for (const id of forms().filter((id) => !known.has(id))) {
    const text = await readException(id);
    if (text !== undefined) dialogs.push({ id, text });
  }
  return dialogs;
}

async function readException(dialog: number): Promise<string | undefined> {
  const controls = facts.childrenOf(dialog);
  if (!LAYOUT.test(controls.map(kindOf).join(" "))) return undefined;
  const remaining = countdown({ timeout: ANSWER_TIMEOUT });
  async function textOf(id: number): Promise<string | undefined> {
    const answer = await tryPoll(
      async () => facts.exists(id) ? await requestText(id, remaining) : {},
      remaining(),
    );
    return answer && "text" in answer ? String(answer.text) : undefined;
  }
  const message = await textOf(controls[1]!);
  if (!message || !MESSAGE.test(message)) return undefined;

  // The box with the stack trace has no window until Details is clicked.
  const findBox = (): number | undefined =>
    facts.childrenOf(dialog).find((id) => kindOf(id) === "edit");
  if (!findBox()) {
    user32.PostMessageW(facts.toHandle(controls[2]!), BM_CLICK, 0n, 0n);
  }
  const box = await tryPoll(findBox, remaining());
  const details = box === undefined ? undefined : await textOf(box);
  return details?.match(FIRST_SECTION)?.[1] ?? message;
}

/** As in `"button"`, for a window of WinForms. */
function kindOf(id: number): string | undefined {
  return facts.classOf(id).match(/^WindowsForms\d+\.(\w+)/)?.[1]?.toLowerCase();
}
