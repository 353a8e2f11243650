#!/usr/bin/env -S deno run --allow-ffi
// A build step: sets the startup project of the Visual Studio that runs it.
import { findVisualStudio } from "@winrig/winrig";

interface Dte {
  Solution: {
    Projects: Iterable<{ Name: string; UniqueName: string }>;
    SolutionBuild: { StartupProjects: string };
  };
}

/** Returns the project's path within the solution. */
export function setStartupProject(name: string, pid?: number): string {
  using dte = findVisualStudio({ pid })?.as<Dte>();
  if (!dte) throw new Error("Visual Studio is not running this build");
  const project = [...dte.Solution.Projects].find(({ Name }) => Name === name);
  if (!project) throw new Error(`The solution has no project "${name}"`);
  dte.Solution.SolutionBuild.StartupProjects = project.UniqueName;
  return project.UniqueName;
}

if (import.meta.main) {
  const [name = "", pid] = Deno.args;
  console.log(setStartupProject(name, pid ? Number(pid) : undefined));
}
