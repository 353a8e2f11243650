import { libc, SIG_BLOCK, SIG_SETMASK, SIGTTOU } from "../../linux/libc.ts";
import { signalSet } from "./spawn.ts";

/**
 * If this process has a terminal's foreground, passes it to `group` as a shell
 * would. A background group that read the terminal would be stopped.
 */
export function giveTerminalTo(group: number): Disposable | undefined {
  const ownGroup = libc.getpgrp();
  const terminal = [0, 1, 2].find((stream) =>
    libc.tcgetpgrp(stream) === ownGroup
  );
  if (terminal === undefined) return undefined;
  libc.tcsetpgrp(terminal, group);
  return {
    [Symbol.dispose](): void {
      if (libc.tcgetpgrp(terminal) !== group) return;
      // From the background, tcsetpgrp would stop this process unless SIGTTOU is blocked.
      const earlier = signalSet([]);
      libc.pthread_sigmask(SIG_BLOCK, signalSet([SIGTTOU]), earlier);
      libc.tcsetpgrp(terminal, ownGroup);
      libc.pthread_sigmask(SIG_SETMASK, earlier, null);
    },
  };
}
