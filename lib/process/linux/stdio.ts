import { defineHandle, type OwnedHandle } from "../../ffi/handle.ts";
import {
  checkCode,
  checkErrno,
  resultOrErrno,
  toCString,
} from "../../linux/calls.ts";
import {
  EAGAIN,
  EPIPE,
  F_SETFL,
  F_SETPIPE_SZ,
  libc,
  O_CLOEXEC,
  O_NONBLOCK,
  O_RDWR,
} from "../../linux/libc.ts";
import type { PipeReader, PipeWriter } from "../backend.ts";

export type Descriptor = OwnedHandle<number>;

const Descriptor = defineHandle("file descriptor", {
  invalid: [-1],
  close: (descriptor: number) => libc.close(descriptor),
});

// The most that Linux gives an ordinary user. If it refuses, the default will do.
const PIPE_SIZE = 1024 * 1024;

export function nullDevice(action: string): Descriptor {
  const path = toCString("/dev/null");
  return Descriptor.own(
    checkErrno(action, () => libc.open(path, O_RDWR | O_CLOEXEC)),
  );
}

export function pipe(
  action: string,
): { reader: Descriptor; writer: Descriptor } {
  const ends = new Int32Array(2);
  checkErrno(action, () => libc.pipe2(ends, O_CLOEXEC));
  return { reader: Descriptor.own(ends[0]!), writer: Descriptor.own(ends[1]!) };
}

/** Makes a pipe. `ours` gets the end to read, and `theirs` the end to write. */
export function outputPipe(
  action: string,
  ours: DisposableStack,
  theirs: DisposableStack,
): { read: PipeReader; end: number } {
  const { reader, writer } = pipe(action);
  ours.use(reader);
  theirs.use(writer);
  checkErrno(action, () => libc.fcntl(reader.value, F_SETFL, O_NONBLOCK));
  libc.fcntl(reader.value, F_SETPIPE_SZ, PIPE_SIZE);
  return {
    read: (buffer) =>
      Math.max(
        Number(libc.read(reader.value, buffer, BigInt(buffer.length))),
        0,
      ),
    end: writer.value,
  };
}

/** Makes a pipe. `ours` gets the end to write, and `theirs` the end to read. */
export function inputPipe(
  action: string,
  ours: DisposableStack,
  theirs: DisposableStack,
): PipeWriter & { end: number } {
  const { reader, writer } = pipe(action);
  ours.use(writer);
  theirs.use(reader);
  checkErrno(action, () => libc.fcntl(writer.value, F_SETFL, O_NONBLOCK));
  return {
    write(bytes): number | "broken" {
      if (writer.disposed) return "broken";
      const result = resultOrErrno(() =>
        Number(libc.write(writer.value, bytes, BigInt(bytes.length)))
      );
      if (result === -EPIPE) return "broken";
      if (result === -EAGAIN) return 0;
      if (result < 0) checkCode("write to a program's input", -result);
      return result;
    },
    close: () => writer[Symbol.dispose](),
    end: reader.value,
  };
}
