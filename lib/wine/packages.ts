import { existsSync } from "node:fs";
import { isOnPath } from "./files.ts";
import { withProgress } from "./progress.ts";

/** Debian packages by name, each with a program on the `PATH` or a file that shows it is there. */
export type Packages = Record<string, string>;

/** Installs what is missing if `install` is set, and otherwise throws with the command that would. */
export async function ensurePackages(
  packages: Packages,
  { install }: { install: boolean },
): Promise<void> {
  const missing = missingFrom(packages);
  if (missing.length === 0) return;
  const names = missing.join(" ");
  if (!isOnPath("apt-get")) {
    throw new Error(
      `Missing system packages: ${names}\nThese are Debian's names. There is no apt-get here, so install them with this system's package manager`,
    );
  }
  const asRoot = Deno.uid() === 0 ? [] : ["sudo"];
  const aptGet = [...asRoot, "apt-get"];
  const preparations = [
    ...missing.some((name) => name.endsWith(":i386"))
      ? [[...asRoot, "dpkg", "--add-architecture", "i386"]]
      : [],
    [...aptGet, "update"],
  ];
  const add = [...aptGet, "install", "-y", "--no-install-recommends"];
  if (!install) {
    throw new Error(
      `Missing system packages: ${names}\nRun again with --install, or install them with:\n  ${
        [...preparations, [...add, names]].map((words) => words.join(" ")).join(
          " && ",
        )
      }`,
    );
  }
  if (!isOnPath(aptGet[0]!)) {
    throw new Error(
      `Cannot install ${names}: this user is not root, and there is no sudo`,
    );
  }
  await withProgress(`installing ${names}`, async () => {
    for (const command of preparations) await runQuietly(command);
    await runQuietly([...add, "-o", "DPkg::Lock::Timeout=300", ...missing]);
  });
  const stillMissing = missingFrom(packages).join(" ");
  if (stillMissing) {
    throw new Error(
      `Cannot find ${stillMissing} after installing: check that PATH includes /usr/bin`,
    );
  }
}

function missingFrom(packages: Packages): string[] {
  return Object.entries(packages)
    .filter(([, marker]) =>
      !(marker.includes("/") ? existsSync(marker) : isOnPath(marker))
    )
    .map(([name]) => name);
}

// Not in a sandbox: sudo needs the terminal, and dpkg must not be killed halfway.
async function runQuietly([program, ...args]: string[]): Promise<void> {
  const { success, code } = await new Deno.Command(program!, {
    args,
    env: { DEBIAN_FRONTEND: "noninteractive" },
    stdin: "null",
    stdout: "null",
  }).spawn().status;
  if (!success) {
    throw new Error(`${program} ${args.join(" ")} failed with code ${code}`);
  }
}
