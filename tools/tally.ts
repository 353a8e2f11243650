export interface Tally {
  passed: number;
  failed: number;
  skipped: number;
}

/** Counts a JUnit report. A run that failed, or ran nothing, counts at least one failure. */
export function tallyOf(report: string, exitCode: number): Tally {
  const tally = { passed: 0, failed: 0, skipped: 0 };
  for (const testCase of report.split("<testcase ").slice(1)) {
    if (/<(failure|error)\b/.test(testCase)) tally.failed++;
    else if (/<skipped\b/.test(testCase)) tally.skipped++;
    else tally.passed++;
  }
  if (exitCode !== 0 || tally.passed === 0) tally.failed ||= 1;
  return tally;
}

export function summarize(tallies: Tally[]): string {
  return (["passed", "failed", "skipped"] as const)
    .map((key) => `${tallies.reduce((sum, t) => sum + t[key], 0)} ${key}`)
    .join(", ");
}
