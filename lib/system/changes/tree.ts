// Folders and registry keys as one kind of tree, so that one walk compares both.

/** A file, a folder, a link, a key or a value, as it was when it was listed. */
export interface Item {
  readonly kind: "folder" | "key" | "file" | "link" | "value";
  /** For a reader, such as "1,024 bytes". */
  readonly summary?: string;
  /** With the summary, it differs whenever the item has changed. */
  readonly stamp?: string;
}

/** A value and a subkey may have the same name, so a folder's or key's name ends in a backslash. */
export type Listing = Map<string, Item>;

/** A watched folder or key. Its methods throw for what cannot be read. */
export interface Tree {
  /** Ends in no backslash. */
  readonly path: string;
  /** Whether it is a named key's counterpart in the 32-bit view, which Windows may link to that key. */
  readonly isCounterpart?: boolean;
  /** The folder or key itself, or `undefined` if there is none. */
  root(): Item | undefined;
  /** What is directly in the folder or key that `names` lead to. Empty if that has just gone. */
  list(names: readonly string[]): Listing;
}

export const FOLDER: Item = { kind: "folder" };
export const KEY: Item = { kind: "key" };

export function isContainer({ kind }: Item): boolean {
  return kind === "folder" || kind === "key";
}
