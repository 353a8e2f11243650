import { addressOf } from "../../ffi/loader.ts";
import { toCString } from "../../linux/calls.ts";
import { F_OK, libc, X_OK } from "../../linux/libc.ts";
import { type Launcher, parseVariables, type Variable } from "../backend.ts";
import { startJob } from "./job.ts";

/** This process's variables. Passing them on needs no --allow-env, as in `Deno.Command`. */
function environment(): Variable[] {
  // Deno reads under a lock, which matters when other threads may set variables.
  const { state, partial } = Deno.permissions.querySync({ name: "env" });
  if (state === "granted" && !partial) {
    return Object.entries(Deno.env.toObject());
  }
  const list = new Deno.UnsafePointerView(addressOf("libc.so.6", "environ"))
    .getPointer();
  if (list === null) return [];
  const pointers = new Deno.UnsafePointerView(list);
  const entries = [];
  for (let entry; (entry = pointers.getPointer(entries.length * 8));) {
    entries.push(Deno.UnsafePointerView.getCString(entry));
  }
  return parseVariables(entries);
}

function isDirectory(path: string): boolean {
  return libc.access(toCString(`${path}/`), F_OK) === 0;
}

export const linuxLauncher: Launcher = {
  os: "linux",
  environment,
  variableKey: (name) => name,
  // Deno drops ".." without following links when it checks a path, so do the same.
  absolute: (path, base) =>
    process.getBuiltinModule("node:path").resolve(base, path),
  isPath: (command) => command.includes("/"),
  isAbsolute: (path) => path.startsWith("/"),
  fileNames: (command) => [command],
  isProgram: (path) =>
    libc.access(toCString(path), X_OK) === 0 && !isDirectory(path),
  isDirectory,
  start: startJob,
};
