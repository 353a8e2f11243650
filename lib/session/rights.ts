import {
  SECURITY_MANDATORY_HIGH_RID,
  SECURITY_MANDATORY_LOW_RID,
  SECURITY_MANDATORY_MEDIUM_RID,
  SECURITY_MANDATORY_SYSTEM_RID,
} from "../win32/advapi32.ts";
import type { IntegrityLevel } from "./types.ts";

export interface TokenFacts {
  /** A group that is not enabled is deny-only. */
  readonly groups: readonly { sid: string; enabled: boolean }[];
  readonly markedElevated: boolean;
  readonly integritySid: string;
}

export interface Rights {
  readonly administrator: boolean;
  readonly elevated: boolean;
  readonly integrity: IntegrityLevel;
}

const ADMINISTRATORS = "S-1-5-32-544";

export function rightsOf(
  { groups, markedElevated, integritySid }: TokenFacts,
): Rights {
  const membership = groups.find(({ sid }) => sid === ADMINISTRATORS);
  const integrity = levelOf(Number(integritySid.split("-").at(-1)));
  // Wine gives an administrator every right, and does not set TokenIsElevated.
  const isUnfiltered = membership !== undefined &&
    (integrity === "high" || integrity === "system");
  return {
    administrator: membership !== undefined,
    // A token restricted from an elevated one can keep TokenIsElevated without the rights.
    elevated: (markedElevated || isUnfiltered) && membership?.enabled !== false,
    integrity,
  };
}

// Levels in between exist, such as that of a UIAccess program.
function levelOf(rank: number): IntegrityLevel {
  if (rank >= SECURITY_MANDATORY_SYSTEM_RID) return "system";
  if (rank >= SECURITY_MANDATORY_HIGH_RID) return "high";
  if (rank >= SECURITY_MANDATORY_MEDIUM_RID) return "medium";
  return rank >= SECURITY_MANDATORY_LOW_RID ? "low" : "untrusted";
}
