/**
 * Calls `work`, which gives the milliseconds until its next call, until
 * disposed and without keeping this process alive. It sleeps on an atomic,
 * because Deno's op sanitizer would blame a timer on every test that runs while
 * a file fixture's program does.
 */
export function repeatInBackground(work: () => number): Disposable {
  const stopped = new Int32Array(new SharedArrayBuffer(4));
  async function repeat(): Promise<void> {
    while (stopped[0] === 0) {
      await Atomics.waitAsync(stopped, 0, 0, work()).value;
    }
  }
  repeat();
  return {
    [Symbol.dispose](): void {
      stopped[0] = 1;
      Atomics.notify(stopped, 0);
    },
  };
}
