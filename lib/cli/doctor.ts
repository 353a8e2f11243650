import { printable } from "../base/text.ts";
import { DEFAULT_TIMEOUT } from "../base/wait.ts";
import { type Command, integerOption, parse } from "./command.ts";
import { runChecks, type Verdict } from "./findings.ts";
import { paint, printJson, printLines, type Style } from "./output.ts";

const STYLE_OF: Record<Verdict, Style> = {
  ok: "green",
  warning: "yellow",
  failed: "red",
  skipped: "bold",
};

export const doctor: Command = {
  summary: "Find out why desktop tests fail on this machine",
  help: `Usage: winrig doctor [--wait MS] [--json]

Checks Deno's version, permissions, the logon session, elevation, the console,
Wine's support for 32-bit programs and the browser, and tries a global mutex, an
activation and a running object. Two small windows show for a moment. Exits with
1 if desktop tests cannot run here.

Options:
  --wait MS  How long to wait for a test that has the desktop: 5000 by default
  --json     JSON

Examples:
  winrig doctor
  winrig doctor --json > doctor.json`,

  async run(args): Promise<number> {
    const { json, wait } = parse(args, {
      wait: { type: "string" },
      json: { type: "boolean" },
    }).values;
    const desktopWait = integerOption("wait", wait) ?? DEFAULT_TIMEOUT;
    const checks = [];
    for await (const finding of runChecks(desktopWait)) {
      checks.push(finding);
      if (json) continue;
      const { verdict, name, detail, remedy } = finding;
      const head = `${paint(STYLE_OF[verdict], verdict.padEnd(9))}${
        name.padEnd(16)
      }`;
      const lines = [
        ...detail.split("\n"),
        ...remedy ? [`Remedy: ${remedy}`] : [],
      ];
      printLines([head + lines.map(printable).join(`\n${" ".repeat(25)}`)]);
    }
    const ok = checks.every(({ verdict }) => verdict !== "failed");
    if (json) printJson({ ok, checks });
    else printLines(["", `Desktop tests ${ok ? "can" : "cannot"} run here.`]);
    return ok ? 0 : 1;
  },
};
