import { testPointerTrials } from "../../../support/controls/trials.ts";

testPointerTrials(10);
