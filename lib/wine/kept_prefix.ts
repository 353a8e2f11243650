// A prefix that stays between runs. It is the user's data, so nothing here deletes from it.
import { existsSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { messageOf, quote } from "../base/text.ts";
import { tryPoll } from "../base/wait.ts";
import { cacheFolder } from "./cache.ts";
import type { Sandbox } from "./sandbox.ts";

const MARKER = "winrig.json";
const NEW_MARKER = "winrig.json.new";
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

/** A prefix that has the user's own programs and settings. */
export interface KeptPrefix {
  readonly path: string;
  /** Whether what a run changes in it is for later runs. */
  readonly isSaved: boolean;
  /** Makes it ready for a run in `sandbox`. `fill` is called if it is new, or was left half made. */
  prepare(
    sandbox: Sandbox,
    wine: string,
    fill: () => Promise<void>,
  ): Promise<void>;
  /** An error that names the user's folder. */
  explain(cause: unknown): Error;
}

/** The folder of `--prefix`, locked for one run. */
export class PrefixFolder implements KeptPrefix, Disposable {
  readonly path: string;
  readonly isSaved = true;
  readonly #name: string;
  readonly #lock: Deno.FsFile;
  #marker: Marker;

  /** Creates the folder if need be. Throws, having changed nothing in it, if it cannot be used. */
  constructor(folder: string) {
    this.#name = folder;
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
      throw this.explain(cause);
    }
    stack.move();
  }

  async prepare(
    sandbox: Sandbox,
    wine: string,
    fill: () => Promise<void>,
  ): Promise<void> {
    if (this.#marker.wine === undefined) {
      this.#writeMarker({ format: FORMAT });
      await fill();
    } else if (this.#marker.wine !== wine) askForUpdate(this.path);
    if (this.#marker.wine !== wine) {
      this.#writeMarker({ ...this.#marker, wine });
    }
    await this.#waitForLatestRun();
    const link = `${this.path}/${LATEST_RUN}`;
    rmSync(link, { force: true });
    Deno.symlinkSync(sandbox.folder, link);
  }

  /** A copy that ends with `sandbox`. Making it only reads this folder. */
  copyIn(sandbox: Sandbox): KeptPrefix {
    const path = `${sandbox.folder}/prefix`;
    return {
      path,
      isSaved: false,
      prepare: async (_sandbox, wine, fill) => {
        if (this.#marker.wine === undefined) return await fill();
        await this.#waitForLatestRun();
        await sandbox.run(["cp", "-a", `${this.path}/.`, path]);
        if (this.#marker.wine !== wine) askForUpdate(path);
      },
      explain: (cause) => this.explain(cause),
    };
  }

  explain(cause: unknown): Error {
    return new Error(
      `Cannot use the prefix ${quote(this.#name)}: ${messageOf(cause)}`,
      { cause },
    );
  }

  /** A killed run drops the lock at once, while its Wine still saves the registry. */
  async #waitForLatestRun(): Promise<void> {
    const link = `${this.path}/${LATEST_RUN}`;
    await tryPoll(() => existsSync(link) ? undefined : true, {
      timeout: CLEAN_UP_TIMEOUT,
    });
  }

  /** By a rename, so that a full disk leaves the earlier marker, or none. */
  #writeMarker(marker: Marker): void {
    const path = `${this.path}/${NEW_MARKER}`;
    try {
      Deno.writeTextFileSync(path, `${JSON.stringify(marker)}\n`);
      Deno.renameSync(path, `${this.path}/${MARKER}`);
    } finally {
      rmSync(path, { force: true });
    }
    this.#marker = marker;
  }

  [Symbol.dispose](): void {
    this.#lock.close();
  }
}

/** Wine then updates its own files, and so adds any 32-bit ones. */
function askForUpdate(prefix: string): void {
  rmSync(`${prefix}/.update-timestamp`, { force: true });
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
  if (names.every((name) => name === "lost+found" || name === NEW_MARKER)) {
    return { format: FORMAT };
  }
  if (!names.includes(MARKER)) {
    const what = names.includes("system.reg")
      ? "it is a Wine prefix that winrig did not make, and would change"
      : "it is not empty, and is not a prefix";
    throw new Error(`${what}. Name a new or empty folder`);
  }
  const text = Deno.readTextFileSync(`${folder}/${MARKER}`);
  // Version 0.1.0 left it empty on a full disk, either before filling the folder or after.
  if (text === "") {
    const wine = names.includes("system.reg") ? "unknown" : undefined;
    return { format: FORMAT, wine };
  }
  const marker = parseMarker(text);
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
