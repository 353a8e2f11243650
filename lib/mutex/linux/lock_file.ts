import { resultOrErrno, strerror, toCString } from "../../linux/calls.ts";
import {
  AT_EMPTY_PATH,
  AT_FDCWD,
  EACCES,
  EAGAIN,
  EEXIST,
  EISDIR,
  ELOOP,
  ENOENT,
  ENXIO,
  F_OFD_GETLK,
  F_OFD_SETLK,
  F_RDLCK,
  F_UNLCK,
  F_WRLCK,
  flock,
  libc,
  O_CLOEXEC,
  O_CREAT,
  O_EXCL,
  O_NOFOLLOW,
  O_NONBLOCK,
  O_RDWR,
  RENAME_NOREPLACE,
  S_IFMT,
  S_IFREG,
  statx,
  STATX_BASIC_STATS,
} from "../../linux/libc.ts";
import { reasons } from "../backend.ts";

const lockTypes = { shared: F_RDLCK, exclusive: F_WRLCK, none: F_UNLCK };

/**
 * An open file whose bytes are locked one by one. Such locks belong to the
 * open file, not to the process, and the kernel drops them when it is closed.
 */
export class LockFile implements Disposable {
  #descriptor: number;

  private constructor(
    descriptor: number,
    readonly path: string,
    readonly action: string,
  ) {
    this.#descriptor = descriptor;
  }

  /** Opens a plain file that `owner`, if given, owns. `undefined` if there is none. */
  static open(
    path: string,
    action: string,
    owner?: number,
  ): LockFile | undefined {
    const flags = O_RDWR | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC;
    const descriptor = resultOrErrno(() => libc.open(toCString(path), flags));
    if (descriptor === -ENOENT) return undefined;
    if (descriptor < 0) throw failure(-descriptor, action, path);
    using checking = new DisposableStack();
    const file = checking.use(new LockFile(descriptor, path, action));
    const { stx_mode, stx_nlink, stx_uid } = file.status();
    // Anyone can write to the folder, so this may be a link to someone's real file.
    if ((stx_mode & S_IFMT) !== S_IFREG || stx_nlink > 1) {
      throw failure(ELOOP, action, path);
    }
    if (owner !== undefined && stx_uid !== owner) {
      throw failure(EACCES, action, path);
    }
    checking.move();
    return file;
  }

  /** Makes a file that nobody sees before `prepare` is done. `undefined` if the path is taken. */
  static create(
    path: string,
    action: string,
    mode: number,
    prepare: (file: LockFile) => void,
  ): LockFile | undefined {
    const draft = toCString(`${path}.${crypto.randomUUID()}`);
    const flags = O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC;
    const descriptor = resultOrErrno(() =>
      libc.openWithMode(draft, flags, 0o600)
    );
    if (descriptor < 0) throw failure(-descriptor, action, path);
    using undo = new DisposableStack();
    const file = undo.use(new LockFile(descriptor, path, action));
    undo.defer(() => void libc.unlink(draft));
    file.#check(() => libc.fchmod(descriptor, mode));
    prepare(file);
    const publish = (): number =>
      libc.renameat2(
        AT_FDCWD,
        draft,
        AT_FDCWD,
        toCString(path),
        RENAME_NOREPLACE,
      );
    if (!file.#check(publish, EEXIST)) return undefined;
    undo.move();
    return file;
  }

  /** Sets this file's lock on a byte, and says whether the others' locks allowed it. */
  lock(byte: number, type: keyof typeof lockTypes): boolean {
    const { bytes } = rangeOf(byte, lockTypes[type]);
    return this.#check(
      () => libc.fcntlLock(this.#descriptor, F_OFD_SETLK, bytes),
      EAGAIN,
    );
  }

  /** The strongest lock that others have on a byte. */
  lockOfOthers(byte: number): keyof typeof lockTypes {
    const range = rangeOf(byte, F_WRLCK);
    this.#check(() =>
      libc.fcntlLock(this.#descriptor, F_OFD_GETLK, range.bytes)
    );
    if (range.l_type === F_UNLCK) return "none";
    return range.l_type === F_RDLCK ? "shared" : "exclusive";
  }

  status(): ReturnType<typeof statx.create> {
    const status = statx.create();
    this.#check(() =>
      libc.statx(
        this.#descriptor,
        toCString(""),
        AT_EMPTY_PATH,
        STATX_BASIC_STATS,
        status.bytes,
      )
    );
    return status;
  }

  /** One bit that outlives its writer. It is the file's length, which takes no space. */
  get marked(): boolean {
    return this.status().stx_size > 0n;
  }

  set marked(marked: boolean) {
    this.#check(() => libc.ftruncate(this.#descriptor, marked ? 1n : 0n));
  }

  /** Fails for another user's file. */
  unlink(): boolean {
    return libc.unlink(toCString(this.path)) === 0;
  }

  [Symbol.dispose](): void {
    if (this.#descriptor < 0) return;
    // A child that is just being started shares the file, and would keep its locks.
    libc.fcntlLock(
      this.#descriptor,
      F_OFD_SETLK,
      flock.create({ l_type: F_UNLCK }).bytes,
    );
    libc.close(this.#descriptor);
    this.#descriptor = -1;
  }

  /** Whether `call` succeeded. Any error but `expected` throws. */
  #check(call: () => number, expected?: number): boolean {
    const result = resultOrErrno(call);
    if (result >= 0 || -result === expected) return result >= 0;
    throw failure(-result, this.action, this.path);
  }
}

function rangeOf(byte: number, type: number): ReturnType<typeof flock.create> {
  return flock.create({ l_type: type, l_start: BigInt(byte), l_len: 1n });
}

/** The name is taken by a folder, a link or the like. */
export class OtherKindError extends Error {}

function failure(code: number, action: string, path: string): Error {
  const message = (reason: string): string =>
    `Cannot ${action}: ${reason} (${path})`;
  if (code === EACCES) {
    return new Deno.errors.PermissionDenied(message(reasons.denied));
  }
  if ([EISDIR, ELOOP, ENXIO].includes(code)) {
    return new OtherKindError(message(reasons.otherKind));
  }
  return new Error(message(strerror(code)));
}
