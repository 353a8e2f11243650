// Adds up its requests. A string names an error to throw, and `{ sleep }` blocks it.
import { ComError, Win32Error } from "../../lib/ffi/errors.ts";
import { serve } from "../../lib/ffi/serve.ts";

let total = 10;

serve((request, emit) => {
  if (request === "Win32Error") throw new Win32Error("OpenMutexW", 5);
  if (request === "ComError") throw new ComError("GetObject", 0x800401e3);
  if (request.sleep) {
    return Atomics.wait(
      new Int32Array(new SharedArrayBuffer(4)),
      0,
      0,
      request.sleep,
    );
  }
  if (request < 0) throw new RangeError(`no ${request}`);
  emit(`adding ${request}`);
  return total += request;
});
