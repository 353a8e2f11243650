// Imported by tests that wait for other processes, which a busy machine holds up.
import { setDefaultTimeout } from "../../lib/base/wait.ts";

setDefaultTimeout(60_000);
