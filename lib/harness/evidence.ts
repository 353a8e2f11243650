import { isGranted } from "../base/platform.ts";
import type { Collect } from "../base/scene.ts";
import { messageOf, printable, quote } from "../base/text.ts";
import { withTimeout } from "../base/wait.ts";
import { type Failure, type Note, timedOut } from "./failure.ts";
import type { Origin } from "./origin.ts";
import { type Exhibit, saveAttempt } from "./results/attempt.ts";
import { ATTEMPT_FILE, REPORT_FILE, RESULTS_FOLDER } from "./results/format.ts";
import type { Timeline } from "./timeline.ts";

export type Collector = readonly [fileName: string, collect: Collect];

const COLLECT_TIMEOUT = 10_000;
const MAX_NAME_LENGTH = 60;
const DEVICE_NAME = /^(con|prn|aux|nul|(com|lpt)\d)(\.|$)/i;

/** A folder name for a test that is safe on every file system. */
export function folderNameFor(testName: string): string {
  const words = testName.normalize("NFKC").toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, "-").replace(/^-/, "");
  const name = [...words].slice(0, MAX_NAME_LENGTH).join("").replace(/-$/, "");
  return DEVICE_NAME.test(name) ? `test-${name}` : name || "test";
}

export function checkEvidenceName(fileName: string): void {
  const isPlain = typeof fileName === "string" &&
    /^[\p{L}\p{N}_-]+(\.[\p{L}\p{N}]+)*$/u.test(fileName);
  if (isPlain && !DEVICE_NAME.test(fileName)) return;
  throw new TypeError(
    `Cannot save evidence as ${
      quote(String(fileName))
    }: give a plain file name, such as "page.png"`,
  );
}

/** A test's folder under `test-results`, or else the notes that stand in for it. Nothing here throws. */
export class Evidence {
  readonly #exhibits: Exhibit[] = [];
  readonly #notes: Note[] = [];
  readonly #folder: string | undefined;
  readonly #whyNotSaved: string =
    `run with --allow-write=${RESULTS_FOLDER} to save files`;

  constructor(readonly testName: string, readonly origin: Origin) {
    try {
      if (isGranted({ name: "write", path: RESULTS_FOLDER })) {
        this.#folder = createUniqueFolder(folderNameFor(testName));
      }
    } catch (error) {
      this.#whyNotSaved = messageOf(error);
    }
  }

  /** Runs the collectors, and saves what permissions allow. */
  async collect(collectors: readonly Collector[]): Promise<void> {
    const folder = this.#folder;
    for (const [fileName, collect] of distinct(collectors)) {
      const isPicture = isPng(fileName);
      if (isPicture && folder === undefined) continue;
      const label = isPicture ? "screenshot" : fileName;
      try {
        const content = await collectInTime(collect);
        const note = save(
          content,
          folder && `${folder}/${fileName}`,
          isPicture,
        );
        if (note !== undefined) this.#notes.push([label, note]);
        this.#exhibits.push({ fileName, content });
      } catch (error) {
        const fault = messageOf(error);
        this.#notes.push([label, `not collected: ${printable(fault)}`]);
        this.#exhibits.push({ fileName, fault });
      }
    }
    if (collectors.length === 0) return;
    this.#notes.push(["evidence", folder ?? `not saved: ${this.#whyNotSaved}`]);
  }

  /** Writes the report, and gives the notes for the error. Only a trace complains if it may not write. */
  finish(
    failures: readonly Failure[],
    timeline: Timeline,
    isTrace: boolean,
  ): Note[] {
    const noted = (text: string): Note[] => [...this.#notes, ["report", text]];
    if (this.#folder === undefined) {
      return isTrace ? noted(`not saved: ${this.#whyNotSaved}`) : this.#notes;
    }
    try {
      const { testName: name, origin } = this;
      const exhibits = this.#exhibits;
      const attempt = { name, origin, failures, timeline, exhibits };
      return noted(saveAttempt(this.#folder, attempt));
    } catch (error) {
      return noted(`not saved: ${printable(messageOf(error))}`);
    }
  }
}

/** Runs the collectors now, and gives ones that repeat what came of it. */
export async function collectEarly(
  collectors: readonly Collector[],
): Promise<Collector[]> {
  const maySave = isGranted({ name: "write", path: RESULTS_FOLDER });
  const repeaters = new Map<Collect, Collect>();
  for (const [fileName, collect] of collectors) {
    if (repeaters.has(collect) || !maySave && isPng(fileName)) continue;
    const result = collectInTime(collect);
    repeaters.set(collect, () => result);
    await result.catch(() => {});
  }
  return collectors.map(([fileName, collect]) => [
    fileName,
    repeaters.get(collect) ?? collect,
  ]);
}

async function collectInTime(collect: Collect): Promise<string | Uint8Array> {
  return await withTimeout(collect(), COLLECT_TIMEOUT, timedOut());
}

function isPng(fileName: string): boolean {
  return fileName.endsWith(".png");
}

/** Saves `content` if it can, and gives what the message should say of it. */
function save(
  content: string | Uint8Array,
  path: string | undefined,
  showPath: boolean,
): string | undefined {
  const isText = typeof content === "string";
  try {
    if (path !== undefined) {
      if (isText) Deno.writeTextFileSync(path, content);
      else Deno.writeFileSync(path, content);
      return showPath ? path : undefined;
    }
  } catch (error) {
    if (!isText) throw error;
  }
  if (isText) return content.trimEnd().split(/\r?\n/).map(printable).join("\n");
}

/** Making a folder is atomic, so tests of one name get their own, even in parallel. */
function createUniqueFolder(name: string): string {
  Deno.mkdirSync(RESULTS_FOLDER, { recursive: true });
  for (let count = 1;; count++) {
    const folder = `${RESULTS_FOLDER}/${name}${count === 1 ? "" : `-${count}`}`;
    try {
      Deno.mkdirSync(folder);
      return folder;
    } catch (error) {
      if (!(error instanceof Deno.errors.AlreadyExists)) throw error;
    }
  }
}

/** Drops repeats, and numbers different collectors that want one file name. */
function distinct(collectors: readonly Collector[]): Collector[] {
  const taken = new Set([REPORT_FILE, ATTEMPT_FILE]);
  return collectors
    .filter(([name, collect], index) =>
      index === collectors.findIndex((c) => c[0] === name && c[1] === collect)
    )
    .map(([wanted, collect]) => {
      let name = wanted;
      for (let count = 2; taken.has(name.toLowerCase()); count++) {
        name = wanted.replace(/(?=\.|$)/, `-${count}`);
      }
      taken.add(name.toLowerCase());
      return [name, collect];
    });
}
