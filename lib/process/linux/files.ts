// Deno opens /proc only under --allow-all, so it is read through libc.
import { toCString } from "../../linux/calls.ts";
import { dirent64, libc, O_CLOEXEC, O_RDONLY } from "../../linux/libc.ts";

const decoder = new TextDecoder();
const page = new Uint8Array(4096);

/** The first 4 KB of a file, or `undefined` if it cannot be read. */
export function readFirstPage(path: string): string | undefined {
  const descriptor = libc.open(toCString(path), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return undefined;
  const length = libc.read(descriptor, page, BigInt(page.length));
  libc.close(descriptor);
  return textInPage(length);
}

/** Where a symbolic link points, or `undefined` if it cannot be read. */
export function readLink(path: string): string | undefined {
  return textInPage(libc.readlink(toCString(path), page, BigInt(page.length)));
}

function textInPage(length: bigint): string | undefined {
  return length > 0n
    ? decoder.decode(page.subarray(0, Number(length)))
    : undefined;
}

/** The entries of a /proc directory that are numbers: pids, or descriptors. */
export function numbersIn(path: string): number[] {
  const directory = libc.opendir(toCString(path));
  if (directory === null) {
    throw new Error(`Cannot list ${path}: it cannot be opened`);
  }
  const numbers = [];
  for (let entry; (entry = libc.readdir64(directory));) {
    const name = Deno.UnsafePointerView.getCString(
      entry,
      dirent64.offsets.d_name,
    );
    if (/^\d+$/.test(name)) numbers.push(Number(name));
  }
  libc.closedir(directory);
  return numbers;
}
