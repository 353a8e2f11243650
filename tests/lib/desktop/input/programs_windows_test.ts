import { testInputTrials } from "../../../support/windows/input_trials.ts";

testInputTrials(3);
