// A prefix that stays between runs. It is the user's data, so nothing here deletes from it.
import { existsSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { messageOf, quote } from "../base/text.ts";
import { tryPoll } from "../base/wait.ts";
import { cacheFolder } from "./cache.ts";
import type { Sandbox } from "./sandbox.ts";

const MARKER = "winrig.json";
const FORMAT = 1;
// A link to the sandbox of the latest run.
const LATEST_RUN = "winrig.run";
// Longer than a sandbox's watchdog works.
const CLEAN_UP_TIMEOUT = 30_000;

interface Marker {
  format: number;
  /** The Wine that last ran in it. Missing until the prefix is complete. */
  wine?: string;
}

/** The folder of `--prefix`, locked for one run. */
export class KeptPrefix implements Disposable {
  readonly path: string;
  readonly #lock: Deno.FsFile;
  readonly #marker: Marker;

  /** Creates the folder if need be. Throws, having changed nothing in it, if it cannot be used. */
  constructor(folder: string) {
    this.path = resolve(folder);
    using stack = new DisposableStack();
    try {
      checkPlace(folder, this.path);
      Deno.mkdirSync(this.path, { recursive: true });
      this.#lock = stack.use(Deno.openSync(this.path));
      if (this.#lock.statSync().uid !== Deno.uid()) {
        throw new Error("it belongs to another user, which Wine refuses");
      }
      if (!this.#lock.tryLockSync(true)) {
        throw new Error("another run has it. Wait, or give each run its own");
      }
      this.#marker = readMarker(this.path);
    } catch (cause) {
      throw new Error(
        `Cannot use the prefix ${quote(folder)}: ${messageOf(cause)}`,
        { cause },
      );
    }
    stack.move();
  }

  /** Makes it ready for a run in `sandbox`. `fill` is called if it is new, or was left half made. */
  async prepare(
    sandbox: Sandbox,
    wine: string,
    fill: () => Promise<void>,
  ): Promise<void> {
    if (this.#marker.wine === undefined) {
      this.#writeMarker({ format: FORMAT });
      await fill();
    } else if (this.#marker.wine !== wine) {
      // Without it, Wine updates its own files, and so adds any 32-bit ones.
      rmSync(`${this.path}/.update-timestamp`, { force: true });
    }
    if (this.#marker.wine !== wine) {
      this.#writeMarker({ ...this.#marker, wine });
    }
    // A killed run drops the lock at once, while its Wine still saves the registry.
    const link = `${this.path}/${LATEST_RUN}`;
    await tryPoll(() => existsSync(link) ? undefined : true, {
      timeout: CLEAN_UP_TIMEOUT,
    });
    rmSync(link, { force: true });
    Deno.symlinkSync(sandbox.folder, link);
  }

  #writeMarker(marker: Marker): void {
    const text = `${JSON.stringify(marker)}\n`;
    Deno.writeTextFileSync(`${this.path}/${MARKER}`, text);
  }

  [Symbol.dispose](): void {
    this.#lock.close();
  }
}

function checkPlace(given: string, path: string): void {
  if (given === "") throw new Error("it has no name");
  if (`${path}/`.startsWith(`${cacheFolder()}/`)) {
    throw new Error("it is in winrig's cache, where nothing is kept for good");
  }
  if (existsSync(path) && !Deno.statSync(path).isDirectory) {
    throw new Error("it is a file, not a folder");
  }
}

function readMarker(folder: string): Marker {
  const names = [...Deno.readDirSync(folder)].map(({ name }) => name);
  if (names.every((name) => name === "lost+found")) return { format: FORMAT };
  if (!names.includes(MARKER)) {
    const what = names.includes("system.reg")
      ? "it is a Wine prefix that winrig did not make, and would change"
      : "it is not empty, and is not a prefix";
    throw new Error(`${what}. Name a new or empty folder`);
  }
  const marker = parseMarker(Deno.readTextFileSync(`${folder}/${MARKER}`));
  if (marker?.format === FORMAT) return marker;
  throw new Error(
    Number(marker?.format) > FORMAT
      ? `a later winrig made it, in format ${marker!.format}`
      : `its ${MARKER} is not that of a prefix`,
  );
}

function parseMarker(text: string): Marker | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
