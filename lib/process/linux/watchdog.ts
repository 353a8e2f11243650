import { toCString } from "../../linux/calls.ts";
import { libc, SIGKILL } from "../../linux/libc.ts";
import { spawn } from "./spawn.ts";
import { nullDevice, pipe } from "./stdio.ts";

// Reads pids until its input ends, which is when this process dies, however it
// dies. It then gathers the tree as `treeOf` does, and kills it. It uses only
// built-in commands. In a stat line, parent and group are 2nd and 3rd after the name.
const SCRIPT = `
trap '' HUP INT QUIT TERM TSTP TTIN TTOU USR1 USR2
tree=" $$ "
while read -r pid; do tree="$tree$pid "; done
until [ "$tree" = "$before" ]; do
  before=$tree
  for file in /proc/[0-9]*/stat; do
    read -r stat <"$file" || continue
    pid=\${stat%% *}
    set -- \${stat##*) }
    case $tree in
      *" $pid "*) ;;
      *" $2 "* | *" $3 "*) tree="$tree$pid " ;;
    esac
  done
done
for pid in \${tree#" $$ "}; do kill -9 "-$pid" "$pid"; done
kill -9 0
`;

/** The leader of a new process group. It ends the group if this process dies. */
export interface Watchdog extends Disposable {
  /** Also the id of the group. */
  readonly pid: number;
  /** Has the watchdog kill this process too, even if it leaves the group. */
  watch(pid: number): void;
}

/** Linux has no kill-on-close job, so a small shell stands in for one. */
export function startWatchdog(action: string): Watchdog {
  using resources = new DisposableStack();
  const { reader, writer: pidPipe } = pipe(action);
  resources.use(pidPipe);
  using input = reader;
  using devNull = nullDevice(action);
  const pid = spawn({
    action: `${action}, which needs /bin/sh`,
    command: "sh",
    path: "/bin/sh",
    args: ["-c", SCRIPT, "winrig-guard"],
    cwd: "/",
    environment: [],
    streams: [input.value, devNull.value, devNull.value],
    group: 0,
    // The program may signal its group before the shell has reached its trap.
    blockedSignals: "all",
  });
  resources.defer(() => {
    libc.kill(-pid, SIGKILL);
    libc.waitpid(pid, null, 0);
  });
  const owned = resources.move();
  return {
    pid,
    watch(member): void {
      const line = toCString(`${member}\n`);
      libc.write(pidPipe.value, line, BigInt(line.length - 1));
    },
    [Symbol.dispose]: () => owned.dispose(),
  };
}
