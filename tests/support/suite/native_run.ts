// `winrig test -- ARGUMENTS` in this system's Deno, two files at a time, for tests that need no Wine.
import { runInTerminal } from "../../../lib/cli/run_suite.ts";
import { DenoArguments } from "../../../lib/suite/deno_arguments.ts";
import { ownDesktop } from "../../../lib/suite/desktops.ts";
import { planRun } from "../../../lib/suite/plan.ts";

const args = new DenoArguments(Deno.args);
const open = () => ownDesktop({});
Deno.exit(
  await runInTerminal(
    (signal) =>
      planRun(args, { system: Deno.build.os, desktops: 2, open }, signal),
    { shard: args.shard },
  ),
);
