// A custom fixture, and an override that wraps the fixture it replaces.
import { assertEquals } from "@std/assert";
import { fixture, override, tempDir, test } from "@winrig/winrig";

interface Settings {
  language: string;
  name: string;
}

const settings = fixture({
  name: "settings",
  setup: (): Settings => ({ language: "en", name: "world" }),
});

const settingsFile = fixture({
  name: "settings file",
  needs: { settings, tempDir },
  async setup({ settings, tempDir }): Promise<string> {
    const path = `${tempDir}/settings.json`;
    await Deno.writeTextFile(path, JSON.stringify(settings));
    return path;
  },
});

const germanSettings = fixture({
  name: "German settings",
  needs: { settings },
  setup: ({ settings }): Settings => ({ ...settings, language: "de" }),
});

async function greet(path: string): Promise<string> {
  const settings: Settings = JSON.parse(await Deno.readTextFile(path));
  return `${settings.language === "de" ? "Hallo" : "Hello"}, ${settings.name}`;
}

test("greets in English", { settingsFile }, async ({ settingsFile }) => {
  assertEquals(await greet(settingsFile), "Hello, world");
});

// Every test declared with `german` gets the file written from other settings.
const german = test.with({ settings: override(settings, germanSettings) });

german("greets in German", { settingsFile }, async ({ settingsFile }) => {
  assertEquals(await greet(settingsFile), "Hallo, world");
});
