import { assertEquals, assertMatch } from "@std/assert";
import { runCli } from "../../support/cli.ts";
import { tempFolder } from "../../support/paths.ts";
import { canMount } from "../../support/wine.ts";

const DISK_SIZE = 600 * 2 ** 20;

// "$@" is `winrig wine --prefix DISK/prefix -- eval`.
const STORY = String.raw`
  disk=$0; exec 2>&1
  fill() { cat /dev/zero >"$disk/filler" 2>/dev/null; truncate -s "-$1" "$disk/filler"; }
  reg() { echo "Deno.exit(new Deno.Command('reg', { args: '$1'.split(' ') }).outputSync().code)"; }
  fill 0; "$@" 1; echo "full: $? [$(ls -A "$disk/prefix")]"
  fill 5M; "$@" 1; echo "too small: $?"
  rm "$disk/filler"; "$@" "$(reg 'add HKLM\\Software\\First')"; echo "room: $?"
  fill 200K; "$@" "$(reg 'add HKLM\\Software\\Second')"; echo "nearly full: $?"
  rm "$disk/filler"
  : >"$disk/prefix/winrig.json"; "$@" "$(reg 'query HKLM\\Software\\First')"; echo "room again: $?"`;

Deno.test(
  "a kept prefix on a full disk fails with the cause, and works once there is room",
  {
    ignore: !canMount,
  },
  async () => {
    using disk = tempFolder();
    const { stdout } = await runCli([
      "wine",
      `--prefix=${disk.path}/prefix`,
      "--",
      "eval",
    ], {
      // deno-fmt-ignore
      through: [
      "bwrap", "--dev-bind", "/", "/", "--size", `${DISK_SIZE}`, "--tmpfs", disk.path,
      "/bin/bash", "-c", STORY, disk.path,
    ],
    });
    assertEquals(stdout.match(/^[a-z ]+: \d.*/gm), [
      "full: 1 []",
      "too small: 1",
      "room: 0",
      "nearly full: 1",
      "room again: 0",
    ], stdout);
    const errors = stdout.match(/^winrig: Cannot.*/gm);
    assertEquals(errors.length, 3, stdout);
    for (const error of errors) {
      assertMatch(
        error,
        /Cannot use the prefix ".*": .*No space left/,
      );
    }
    assertMatch(errors[2], /the registry was not saved/);
  },
);
