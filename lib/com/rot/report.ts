import { describeSession } from "../../session/describe.ts";
import { describeAbsence, describeInfo } from "./absence.ts";
import { listRunningObjects } from "./table.ts";

/** What is registered now, and why something else may be out of sight. */
export function explainAbsence(): string {
  return describeAbsence(listRunningObjects(), describeSession());
}

/** The Running Object Table, one entry a line, for failure evidence. */
export function runningObjectsReport(): string {
  const names = listRunningObjects().map(describeInfo);
  return `${names.join("\n") || "(nothing is registered)"}\n`;
}
