// Repeats each input trial while another process keeps one core busy.
import { fixture } from "../../mod.ts";
import { startScript } from "../support/peer.ts";
import { testInputTrials } from "../support/windows/input_trials.ts";

const busyCore = fixture({
  name: "busy core",
  setup: (_needs, { use }) => use(startScript("while (true);")),
});

testInputTrials(200, { busyCore });
