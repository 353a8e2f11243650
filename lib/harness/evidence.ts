import { isGranted } from "../base/platform.ts";
import { messageOf, printable, quote } from "../base/text.ts";
import { withTimeout } from "../base/wait.ts";
import { type Note, timedOut } from "./failure.ts";
import type { SetupContext } from "./fixture.ts";

export type Collector = Readonly<Parameters<SetupContext["evidence"]>>;

const RESULTS = "test-results";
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

/** Runs the collectors, saves what permissions allow, and gives the notes for the error. It never throws. */
export async function takeEvidence(
  testName: string,
  collectors: readonly Collector[],
): Promise<Note[]> {
  if (collectors.length === 0) return [];
  const notes: Note[] = [];
  let folder: string | undefined;
  let whyNotSaved = `run with --allow-write=${RESULTS} to save files`;
  try {
    if (isGranted({ name: "write", path: RESULTS })) {
      folder = createUniqueFolder(folderNameFor(testName));
    }
  } catch (error) {
    whyNotSaved = messageOf(error);
  }
  for (const [fileName, collect] of distinct(collectors)) {
    const isPicture = fileName.endsWith(".png");
    if (isPicture && folder === undefined) continue;
    const label = isPicture ? "screenshot" : fileName;
    try {
      const content = await withTimeout(collect(), COLLECT_TIMEOUT, timedOut());
      const note = save(content, folder && `${folder}/${fileName}`, isPicture);
      if (note !== undefined) notes.push([label, note]);
    } catch (error) {
      notes.push([label, `not collected: ${printable(messageOf(error))}`]);
    }
  }
  return [...notes, ["evidence", folder ?? `not saved: ${whyNotSaved}`]];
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
  Deno.mkdirSync(RESULTS, { recursive: true });
  for (let count = 1;; count++) {
    const folder = `${RESULTS}/${name}${count === 1 ? "" : `-${count}`}`;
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
  const taken = new Set<string>();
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
