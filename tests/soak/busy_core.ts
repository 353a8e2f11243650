// Repeats what depends on timing, while another process keeps one core busy.
import { desktop, fixture, registryKey, tempDir, test } from "../../mod.ts";
import {
  testListTrials,
  testPointerTrials,
} from "../support/controls/trials.ts";
import { runWizard, WIZARD_KEY } from "../support/controls/wizard.ts";
import { startScript } from "../support/peer.ts";
import { testInputTrials } from "../support/windows/input_trials.ts";

const WIZARD_ROUNDS = 50;

const busyCore = fixture({
  name: "busy core",
  setup: (_needs, { use }) => use(startScript("while (true);")),
});

testInputTrials(200, { busyCore });
testListTrials(1000, { busyCore });
testPointerTrials(1000, { busyCore });

for (const bits of [32, 64]) {
  test(
    `wizard: ${WIZARD_ROUNDS} times in ${bits} bits`,
    { desktop, tempDir, key: registryKey(WIZARD_KEY), busyCore },
    async ({ tempDir }) => {
      for (let round = 0; round < WIZARD_ROUNDS; round++) {
        await runWizard(bits, `${tempDir}\\${round}`);
      }
    },
  );
}
