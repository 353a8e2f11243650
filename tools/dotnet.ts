// The .NET that builds and runs the C# programs of the tests.
import { existsSync, globSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { cached } from "../lib/wine/cache.ts";
import { isOnPath, toWindowsPath } from "../lib/wine/files.ts";

const RUNTIME_VERSION = "10.0.0";
const SDK_VERSION = "10";

export interface Dotnet {
  /** The command that runs the C# compiler on this system. */
  compiler: string[];
  /** `dotnet.exe`, as Windows Deno names it. */
  host: string;
  /** The version of the Windows desktop runtime. */
  version: string;
  /** The folders of that runtime's assemblies. A later one's replace an earlier one's. */
  frameworks: string[];
}

/** Gives .NET, or the reason why there is none. */
export function findDotnet(): Promise<Dotnet | string> {
  return Deno.build.os === "windows" ? installedDotnet() : fetchedDotnet();
}

async function installedDotnet(): Promise<Dotnet | string> {
  let listing;
  try {
    listing = await new Deno.Command("dotnet", { args: ["--list-sdks"] })
      .output();
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return "there is no dotnet";
    throw error;
  }
  // Each line is like "10.0.100 [C:\Program Files\dotnet\sdk]".
  const sdks = /\[(.+)\]/.exec(new TextDecoder().decode(listing.stdout))?.[1];
  if (sdks === undefined) return "dotnet has no SDK";
  const root = dirname(sdks);
  return describe(root, root, join(root, "dotnet.exe"));
}

async function fetchedDotnet(): Promise<Dotnet | string> {
  if (!isOnPath("micromamba")) return "there is no micromamba to fetch .NET";
  const folder = await cached(
    `dotnet-${RUNTIME_VERSION}`,
    "fetching .NET from conda-forge",
    async (sandbox) => {
      const create = (name: string, platform: string, spec: string) =>
        // deno-fmt-ignore
        sandbox.run([
          "micromamba", "create", "--yes", "--quiet", "--override-channels", "--channel=conda-forge",
          `--root-prefix=${sandbox.folder}/mamba`, `--prefix=${sandbox.folder}/dotnet/${name}`,
          `--platform=${platform}`, spec,
        ], { env: { HOME: sandbox.folder } });
      await create("windows", "win-64", `dotnet-desktop=${RUNTIME_VERSION}`);
      await create("linux", "linux-64", `dotnet-sdk=${SDK_VERSION}`);
      return `${sandbox.folder}/dotnet`;
    },
  );
  const runtime = `${folder}/windows/dotnet`;
  const host = toWindowsPath(`${runtime}/dotnet.exe`);
  return describe(`${folder}/linux/lib/dotnet`, runtime, host);
}

function describe(
  sdkRoot: string,
  runtimeRoot: string,
  host: string,
): Dotnet | string {
  const shared = join(runtimeRoot, "shared");
  const desktop = newest(join(shared, "Microsoft.WindowsDesktop.App"));
  if (desktop === undefined) return "dotnet has no Windows desktop runtime";
  const version = basename(desktop);
  return {
    compiler: [
      join(sdkRoot, "dotnet"),
      join(newest(join(sdkRoot, "sdk"))!, "Roslyn/bincore/csc.dll"),
    ],
    host,
    version,
    frameworks: [join(shared, "Microsoft.NETCore.App", version), desktop],
  };
}

/** The subfolder that is named after the highest released version. */
function newest(folder: string): string | undefined {
  if (!existsSync(folder)) return undefined;
  return globSync("*", { cwd: folder })
    .filter((name) => /^[\d.]+$/.test(name))
    .sort(new Intl.Collator("en", { numeric: true }).compare)
    .map((name) => join(folder, name)).at(-1);
}

/** What a program is compiled against: the runtime's own assemblies, so that NuGet is not needed. */
export function assembliesOf({ frameworks }: Dotnet): string[] {
  const byName = new Map<string, string>();
  for (const folder of frameworks) {
    // It lists the managed files apart from the native ones.
    const manifest = join(folder, `${basename(dirname(folder))}.deps.json`);
    const { targets, runtimeTarget } = JSON.parse(
      Deno.readTextFileSync(manifest),
    );
    const libraries = Object.values<{ runtime: object }>(
      targets[runtimeTarget.name],
    );
    for (const file of libraries.flatMap((it) => Object.keys(it.runtime))) {
      byName.set(basename(file), join(folder, basename(file)));
    }
  }
  return [...byName.values()];
}
