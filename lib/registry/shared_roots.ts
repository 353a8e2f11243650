// Keys that hold the keys of many programs. Putting one back as it was would
// undo whatever those programs, and Windows, did during the test.
import type { KeyPath } from "./path.ts";

const WINDOWS = "Software\\Microsoft\\Windows\\CurrentVersion";
const WINDOWS_NT = "Software\\Microsoft\\Windows NT\\CurrentVersion";
const CONTROL_SET = "System\\CurrentControlSet";

function under(parent: string, names: string): string[] {
  return names.split(", ").map((name) => `${parent}\\${name}`);
}

// In any hive. What lies above one of these is shared too.
const SHARED_ROOTS = [
  "AppEvents",
  "Control Panel",
  "Software\\Clients",
  "Software\\Policies\\Microsoft\\Windows",
  "Software\\Microsoft\\Office",
  ...under(
    "Software\\Classes",
    "*\\shell, *\\shellex, AppID, Applications, CLSID, Directory\\shell, Directory\\shellex, " +
      "Folder, Installer\\Products, Interface, Local Settings\\Software, MIME, SystemFileAssociations, TypeLib",
  ),
  ...under(
    WINDOWS,
    "App Paths, Explorer\\FileExts, Installer\\UserData, Policies, Uninstall",
  ),
  ...under(WINDOWS_NT, "Image File Execution Options, ProfileList"),
  ...under(CONTROL_SET, "Control, Enum, Hardware Profiles, Services"),
].map((root) => `${root}\\`.toLowerCase());

export function isSharedRoot(path: KeyPath): boolean {
  const names = namesInUserHive(path)
    .filter((name) => name !== "wow6432node")
    .map((name) => name.replace(/^controlset\d+$/, "currentcontrolset"));
  // The keys at the top of HKLM are whole hives.
  if (path.hive === "HKLM" && names.length <= 1) return true;
  const prefix = names.map((name) => `${name}\\`).join("");
  return SHARED_ROOTS.some((root) => root.startsWith(prefix));
}

/** In lower case, and as they would be written below HKCU. */
function namesInUserHive(path: KeyPath): string[] {
  const names = path.names.map((name) => name.toLowerCase());
  const classes = ["software", "classes"];
  if (path.hive === "HKCR") return [...classes, ...names];
  if (path.hive !== "HKU") return names;
  const [account, ...rest] = names;
  return account?.endsWith("_classes") ? [...classes, ...rest] : rest;
}
