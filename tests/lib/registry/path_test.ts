import { assertEquals, assertThrows } from "@std/assert";
import { formatKeyPath, parseKeyPath } from "../../../lib/registry/path.ts";
import { readRegistry, registryKey } from "../../../registry.ts";

const parsed = (text) => formatKeyPath(parseKeyPath("read", text));

Deno.test("a path is read as people type and paste it", () => {
  const spellings = String.raw`
    HKCU\Software\My App
    hkcu\Software\My App\
    HKEY_CURRENT_USER\Software\My App
    HKCU:\Software\My App
    HKCU:Software\My App
    HKCU:/Software/My App
    HKCU/Software/My App
    HKCU\\Software\\My App
    Computer\HKEY_CURRENT_USER\Software\My App
    computer\HKCU\Software\My App
    Ordinateur\HKEY_CURRENT_USER\Software\My App
    计算机\HKEY_CURRENT_USER\Software\My App
    Registry::HKEY_CURRENT_USER\Software\My App
    Microsoft.PowerShell.Core\Registry::HKEY_CURRENT_USER\Software\My App
    [HKEY_CURRENT_USER\Software\My App]
    "HKCU\Software\My App"
    'HKCU:\Software\My App'
    “HKCU\Software\My App”`.trim().split("\n");
  for (
    const text of [...spellings, "\u202aHKCU\\Software\\My App\u200b\u00a0\r\n"]
  ) {
    assertEquals(parsed(text), "HKEY_CURRENT_USER\\Software\\My App", text);
  }
  assertEquals(["HKLM", "HKCR", "HKU", "HKCC"].map(parsed), [
    "HKEY_LOCAL_MACHINE",
    "HKEY_CLASSES_ROOT",
    "HKEY_USERS",
    "HKEY_CURRENT_CONFIG",
  ]);
});

Deno.test("a slash or a bracket in a name is kept", () => {
  const path = "HKEY_CLASSES_ROOT\\MIME\\Database\\Content Type\\text/x [1]";
  assertEquals(parsed(path), path);
});

Deno.test("a path that cannot be meant is refused with the cause", () => {
  const refused = [
    ["", "must start with a hive"],
    ["Software\\MyApp", "must start with a hive"],
    ["HKCUX\\Software\\MyApp", "must start with a hive"],
    ["\\\\server\\HKLM\\Software\\MyApp", "a hive of this machine"],
    ["server\\HKEY_LOCAL_MACHINE\\Software\\MyApp", "a hive of this machine"],
    ["[-HKEY_CURRENT_USER\\Software\\MyApp]", "must start with a hive"],
    ["HKCUSoftwareMyApp", "each backslash twice"],
    ["HKCU:SoftwareMyApp", "each backslash twice"],
    ["HKCU\\Software\test", "each backslash twice"],
    ["HKCU\\Software\0\\MyApp", "control character"],
    ["HKCU\\Software/MyApp", "write only backslashes"],
    ["HKCU\\Software\\MyApp\\..", '".." has no meaning'],
    [`HKCU\\Software\\${"x".repeat(256)}`, "256 characters"],
    [undefined, "it must be a string"],
  ];
  for (const [path, message] of refused) {
    assertThrows(() => registryKey(path), TypeError, message);
    assertThrows(() => readRegistry(path, ""), TypeError, message);
  }
});

Deno.test("a hive or a shared root is refused, under any of its names", () => {
  const roots = String.raw`
    HKCU
    HKLM:
    HKU
    HKCR
    HKCC
    Computer\HKEY_CURRENT_USER\SOFTWARE\
    HKCU/Software
    HKLM\SAM
    HKLM\Software\WOW6432Node
    HKLM\Software\WOW6432Node\Microsoft
    HKCU\Software\Classes
    HKCU\Software\Policies
    HKCU\Software\Microsoft\Windows\CurrentVersion
    HKLM\Software\Microsoft\Windows\CurrentVersion\Uninstall
    HKLM\System\ControlSet001\Services
    HKCR\Wow6432Node\CLSID
    HKU\.DEFAULT
    HKU\S-1-5-21-1-2-3-1001\Software
    HKU\S-1-5-21-1-2-3-1001_Classes\CLSID`.trim().split("\n");
  for (const root of roots) {
    assertThrows(() => registryKey(root), TypeError, "other programs' changes");
  }
  for (
    const own of [
      "HKCU\\Software\\Micro",
      "HKCR\\.myapp",
      "HKCU\\Software\\Microsoft\\Notepad",
      "HKCU\\Environment",
    ]
  ) {
    assertEquals(registryKey(own).name, `registryKey(${own})`);
  }
});

Deno.test("bad options and names are refused", () => {
  const path = "HKCU\\Software\\MyApp";
  assertThrows(
    () => registryKey(path, { veiw: 32 }),
    TypeError,
    'Did you mean "view"',
  );
  assertThrows(() => registryKey(path, { view: "32" }), TypeError, "32 or 64");
  assertThrows(() => registryKey(path, { scope: "all" }), TypeError, "scope");
  assertThrows(
    () => readRegistry(path, "", { scope: "file" }),
    TypeError,
    "any of view",
  );
  for (const name of [undefined, "a\0b", "x".repeat(16_384)]) {
    assertThrows(
      () => readRegistry(path, name),
      TypeError,
      "the name of a registry value",
    );
  }
});
