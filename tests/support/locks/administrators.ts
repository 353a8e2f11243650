import { describeSession } from "../../../session.ts";

const { elevated } = describeSession();

/** Whether Administrators counts in this process's access checks. */
export const hasAdministratorRights = elevated;

/** Wine enforces an ACL only against others than its owner, so the owner is the group too. */
export const ADMINISTRATORS_ONLY = "O:BAG:BAD:(A;;0x1f0001;;;BA)";
