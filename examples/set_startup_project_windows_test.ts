// Tests the build step against a double, on a machine without Visual Studio.
import { assertEquals, assertThrows } from "@std/assert";
import { fixture, launch, runningObject, test } from "@winrig/winrig";
import { setStartupProject } from "./set_startup_project.ts";

// Windows' pids are multiples of 4, so no real Visual Studio has this one.
const PID = 424_242;

const ide = runningObject(`!VisualStudio.DTE.17.0:${PID}`, {
  Solution: {
    Projects: new Set([
      { Name: "App", UniqueName: "App\\App.csproj" },
      { Name: "Tests", UniqueName: "Tests\\Tests.csproj" },
    ]),
    SolutionBuild: { StartupProjects: "" },
  },
});

const build = fixture({
  name: "solution build",
  needs: { ide },
  setup: ({ ide }) =>
    Object.assign(ide.object.Solution.SolutionBuild, { StartupProjects: "" }),
});

test("the script sets the startup project", { build }, async ({ build }) => {
  const script = import.meta.resolve("./set_startup_project.ts");
  await using step = await launch(Deno.execPath(), {
    args: ["run", "--allow-ffi", script, "Tests", `${PID}`],
  });
  const { code, stderr } = await step.wait({ timeout: 120_000 });
  assertEquals(code, 0, stderr);
  assertEquals(build.StartupProjects, "Tests\\Tests.csproj");
});

test("an unknown project changes nothing", { build }, ({ build }) => {
  assertThrows(
    () => setStartupProject("Docs", PID),
    Error,
    'no project "Docs"',
  );
  assertEquals(build.StartupProjects, "");
});
