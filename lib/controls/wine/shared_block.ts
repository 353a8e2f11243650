// Memory that winrig shares with a 64-bit program under Wine, and the running of code in it.
// Runs on the accessibility worker, since a hung program makes it wait.
import { pidOf, threadOf } from "../../desktop/win32/facts.ts";
import { ComError } from "../../ffi/errors.ts";
import { addressOf } from "../../ffi/loader.ts";
import { toWide } from "../../ffi/wide.ts";
import * as k32 from "../../win32/kernel32.ts";
import * as memory from "../../win32/kernel32_memory.ts";
import * as sections from "../../win32/kernel32_sections.ts";
import { UIA_E_ELEMENTNOTAVAILABLE } from "../../win32/uiautomationcore.ts";
import { user32, WM_TIMER } from "../../win32/user32.ts";

const { kernel32, KernelHandle } = k32;
const { kernel32Memory, PAGE_EXECUTE_READWRITE } = memory;
const { kernel32Sections } = sections;

const ACCESS = memory.PROCESS_VM_OPERATION | memory.PROCESS_VM_READ |
  memory.PROCESS_QUERY_INFORMATION | memory.PROCESS_CREATE_THREAD |
  sections.PROCESS_DUP_HANDLE;
const EXECUTABLE = sections.PAGE_EXECUTE | sections.PAGE_EXECUTE_READ |
  PAGE_EXECUTE_READWRITE | sections.PAGE_EXECUTE_WRITECOPY;
const HEADER_SIZE = 1024;

function programGone(): ComError {
  return new ComError("A call in the program", UIA_E_ELEMENTNOTAVAILABLE);
}

const kernel32Addresses = new Map<string, number>();

/** A function of kernel32.dll, which a program that has a block has at the same address. */
export function inKernel32(name: string): number {
  return kernel32Addresses.getOrInsertComputed(
    name,
    () => Number(Deno.UnsafePointer.value(addressOf("kernel32.dll", name))),
  );
}

export class SharedBlock implements Disposable {
  /** Where the program has it. */
  readonly address: number;
  readonly buffer: ArrayBuffer;
  /** The program's handle of an event, which the code must set as the last that it does. */
  readonly done: number;
  readonly #process: bigint;
  readonly #threadId: number;
  /** The event and the window's thread, which ends the wait by ending. */
  readonly #awaited: BigUint64Array;
  readonly #resources: DisposableStack;

  /** `undefined` if the program of `window` has gone, may not be opened, or is not of our kind. */
  static open(window: number, size: number): SharedBlock | undefined {
    using resources = new DisposableStack();
    const threadId = threadOf(window);
    const [process, thread] = [
      kernel32.OpenProcess(ACCESS, 0, pidOf(window)),
      kernel32Sections.OpenThread(k32.SYNCHRONIZE, 0, threadId),
    ].map((handle) => handle && resources.use(KernelHandle.own(handle)).value);
    if (!process || !thread || !hasOurKernel32(process)) return undefined;
    // deno-fmt-ignore
    const section = resources.use(KernelHandle.own(kernel32Sections.CreateFileMappingW(k32.INVALID_HANDLE_VALUE, null, PAGE_EXECUTE_READWRITE, 0, size, null)));
    const [ours, theirs] = [kernel32.GetCurrentProcess(), process].map((by) =>
      resources.adopt(
        // deno-fmt-ignore
        kernel32Sections.MapViewOfFile3(section.value, by, 0n, 0n, BigInt(size), 0, PAGE_EXECUTE_READWRITE, null, 0),
        (view) => view && kernel32Sections.UnmapViewOfFile2(by, view, 0),
      )
    );
    const event = resources.use(
      KernelHandle.own(kernel32.CreateEventW(null, 0, 0, null)),
    );
    const done = lend(event.value, process, resources);
    if (!ours || !theirs || !done) return undefined;
    const buffer = Deno.UnsafePointerView
      .getArrayBuffer(Deno.UnsafePointer.create(ours)!, size);
    const awaited = BigUint64Array.of(event.value, thread);
    // deno-fmt-ignore
    return new SharedBlock(Number(theirs), buffer, Number(done), process, threadId, awaited, resources.move());
  }

  private constructor(
    address: number,
    buffer: ArrayBuffer,
    done: number,
    process: bigint,
    threadId: number,
    awaited: BigUint64Array,
    resources: DisposableStack,
  ) {
    this.address = address;
    this.buffer = buffer;
    this.done = done;
    this.#process = process;
    this.#threadId = threadId;
    this.#awaited = awaited;
    this.#resources = resources;
  }

  /** Tells this process from a later one with the same pid. */
  get started(): bigint {
    const [created, unused] = [new BigInt64Array(1), new BigInt64Array(1)];
    kernel32.GetProcessTimes(this.#process, created, unused, unused, unused);
    return created[0]!;
  }

  /**
   * Has the window's thread run the code at the start of the block, as the procedure
   * of a timer. That thread owns the controls, and runs it between two messages.
   */
  runOnWindowThread(): void {
    const code = BigInt(this.address);
    if (
      !user32.PostThreadMessageW(this.#threadId, WM_TIMER, 0n, code) ||
      kernel32.WaitForMultipleObjects(2, this.#awaited, 0, k32.INFINITE) !== 0
    ) throw programGone();
  }

  /** Runs it on a new thread, which COM counts to the multithreaded apartment. */
  runOnNewThread(): void {
    // deno-fmt-ignore
    const handle = kernel32Memory.CreateRemoteThread(this.#process, null, 0n, BigInt(this.address), 0n, 0, null);
    if (!handle) throw programGone();
    using thread = KernelHandle.own(handle);
    kernel32.WaitForSingleObject(thread.value, k32.INFINITE);
    if (kernel32.WaitForSingleObject(this.#awaited[0]!, 0) !== 0) {
      throw programGone();
    }
  }

  /** Memory of the program outside the block, if it can be read. */
  tryRead(address: number, size: number): ArrayBuffer | undefined {
    return readMemory(this.#process, address, size)?.buffer;
  }

  read(address: number, size: number): ArrayBuffer {
    const bytes = this.tryRead(address, size);
    if (!bytes) throw programGone();
    return bytes;
  }

  isCode(address: number): boolean {
    const region = sections.MEMORY_BASIC_INFORMATION.create();
    // deno-fmt-ignore
    kernel32Sections.VirtualQueryEx(this.#process, BigInt(address), region.bytes, BigInt(region.bytes.length));
    return (region.Protect & EXECUTABLE) !== 0;
  }

  [Symbol.dispose](): void {
    this.#resources.dispose();
  }
}

function readMemory(
  process: bigint,
  address: number | bigint,
  size: number,
): Uint8Array<ArrayBuffer> | undefined {
  const bytes = new Uint8Array(size);
  // deno-fmt-ignore
  const isRead = kernel32Memory.ReadProcessMemory(process, BigInt(address), bytes, BigInt(size), null);
  return isRead ? bytes : undefined;
}

/** A 32-bit program has another one, somewhere else. */
function hasOurKernel32(process: bigint): boolean {
  const base = kernel32.GetModuleHandleW(toWide("kernel32.dll"));
  const ours = Deno.UnsafePointerView
    .getArrayBuffer(Deno.UnsafePointer.create(base)!, HEADER_SIZE);
  return readMemory(process, base, HEADER_SIZE)?.toHex() ===
    new Uint8Array(ours).toHex();
}

/** Gives `process` a copy of `handle`, until `resources` are disposed. 0 if it has exited. */
function lend(
  handle: bigint,
  process: bigint,
  resources: DisposableStack,
): bigint {
  const copy = new BigUint64Array(1);
  const { TryDuplicateHandle: duplicate } = kernel32Sections;
  // deno-fmt-ignore
  if (!duplicate(kernel32.GetCurrentProcess(), handle, process, copy, 0, 0, k32.DUPLICATE_SAME_ACCESS)) return 0n;
  return resources.adopt(copy[0]!, (lent) => {
    // Wine closes the source only if the copy has a process to go to.
    // deno-fmt-ignore
    const isBack = duplicate(process, lent, kernel32.GetCurrentProcess(), copy, 0, 0, sections.DUPLICATE_CLOSE_SOURCE);
    if (isBack) KernelHandle.own(copy[0]!)[Symbol.dispose]();
  });
}
