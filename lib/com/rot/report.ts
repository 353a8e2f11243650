// Why an entry may be invisible. A process sees only the entries that were
// registered in its own window station and at its own elevation.
import { printable, quote } from "../../base/text.ts";
import { describeSession } from "../../session/describe.ts";
import type { SessionDescription } from "../../session/types.ts";
import { Moniker } from "../binding/moniker.ts";
import {
  listRunningObjects,
  type RunningObjectInfo,
  type RunningObjectQuery,
} from "./table.ts";

export type SessionFacts = Pick<
  SessionDescription,
  "sessionId" | "windowStation" | "elevated" | "administrator"
>;

/** How many entries a message lists. The evidence file has them all. */
const MAX_LISTED = 30;

export function likelyCause(
  { sessionId, windowStation, elevated, administrator }: SessionFacts,
): string {
  if (sessionId === 0 || /^Service-0x/i.test(windowStation ?? "")) {
    return "this process runs as a service, and cannot see the objects of a user's desktop; " +
      "run it in the user's logon session";
  }
  if (windowStation && windowStation.toLowerCase() !== "winsta0") {
    return `this process is in the window station ${quote(windowStation)}, ` +
      "and cannot see the objects of another; run it on the user's desktop";
  }
  const mismatch = elevated
    ? "this process is elevated and the server is not; run both at the same elevation"
    : `the server is elevated${
      administrator ? "" : " or another user's,"
    } and this process is not; run both at the same elevation`;
  return `the server has not registered that name, or ${mismatch}`;
}

export function describeInfo({ name, error }: RunningObjectInfo): string {
  if (!error) return printable(name);
  return error.codeName === "E_ACCESSDENIED"
    ? "(name denied)"
    : `(name unreadable: ${error.codeName ?? error.hresult.toString(16)})`;
}

/** The indented lines that follow "it is not running". */
export function describeAbsence(
  entries: readonly RunningObjectInfo[],
  session: SessionFacts,
): string {
  const names = entries.slice(0, MAX_LISTED).map(describeInfo);
  if (entries.length > MAX_LISTED) {
    names.push(`and ${entries.length - MAX_LISTED} more`);
  }
  const listing = names.join(`\n${" ".repeat(16)}`) || "nothing";
  return `  registered:   ${listing}\n  likely cause: ${likelyCause(session)}`;
}

/** Office's ProgIDs, the extensions of its files, and the class ids of Excel, Word, Outlook, PowerPoint and Access. */
const OFFICE = [
  /\b(Excel|Word|Outlook|PowerPoint|Access|Visio|Publisher|MSProject)\\?\.Application/i,
  /\.(xl[st][xmb]?|do[ct][xm]?|pp[ts][xm]?|accdb|mdb|vsdx?|mpp)\b/i,
  /\b(00024500-0000|000209FF-0000|0006F03A-0000|91493441-5A91|73A4C9C1-D68D)-/i,
];

/** What else to know, when a query for this name finds nothing. */
export function adviceFor(query: RunningObjectQuery): string[] {
  const name = query instanceof Moniker ? query.displayName : `${query}`;
  const advice = [];
  if (OFFICE.some((pattern) => pattern.test(name))) {
    advice.push("an Office program registers only once it has lost the focus");
  }
  // A prefix such as "winmgmts:", a drive, or a share.
  if (typeof query === "string" && /^([\w.]+:|\\\\)/.test(query)) {
    advice.push(
      'use getObject for a name such as "winmgmts:", or a file that is not open',
    );
  }
  return advice;
}

/** What is registered now, and why the entry that `query` asks for may be missing. */
export function explainAbsence(query: RunningObjectQuery): string {
  return describeAbsence(listRunningObjects(), describeSession()) +
    adviceFor(query).map((line) => `\n  note:         ${line}`).join("");
}

/** The Running Object Table, one entry a line, for failure evidence. */
export function runningObjectsReport(): string {
  const names = listRunningObjects().map(describeInfo);
  return `${names.join("\n") || "(nothing is registered)"}\n`;
}
