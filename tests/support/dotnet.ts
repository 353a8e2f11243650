// The C# programs that the test task built from tests/support/dotnet.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { application } from "../../fixtures/application.ts";
import { desktop } from "../../fixtures/desktop.ts";
import { fixture } from "../../lib/harness/fixture.ts";
import { repoPath } from "./paths.ts";

export const DOTNET_PROGRAMS = repoPath(".build/dotnet");

/** Where the task notes the .NET that it found, or why there is none. */
export const DOTNET_FOUND = join(DOTNET_PROGRAMS, "found.json");

const found: { host?: string; missing?: string } = existsSync(DOTNET_FOUND)
  ? JSON.parse(Deno.readTextFileSync(DOTNET_FOUND))
  : { missing: "the test task has not built the .NET programs" };

/** `dotnet.exe`, as Windows Deno names it. Its first argument is an `assembly`. */
export const DOTNET_HOST = found.host ?? "dotnet.exe";

/** For a fixture's `requires`, or for `skipUnless`. */
export const dotnetPrograms = () => found.missing ?? true;

/** What was built from NAME.cs, or from the files of the folder NAME. */
export function assembly(name: string): string {
  return join(DOTNET_PROGRAMS, `${name}.dll`);
}

/** A fixture of that program, running on the desktop. It is skipped without .NET. */
export function dotnetProgram(name: string, ...args: string[]) {
  return fixture({
    name,
    needs: {
      desktop,
      app: application(DOTNET_HOST, {
        args: [assembly(name), ...args],
        closeTimeout: 0,
      }),
    },
    requires: dotnetPrograms,
    setup: ({ app }) => app,
  });
}
