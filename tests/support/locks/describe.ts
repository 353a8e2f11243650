// Writes the logon session to a file, since a service has no output.
import { describeSession } from "../../../lib/session/mod.ts";

Deno.writeTextFileSync(Deno.args[0]!, JSON.stringify(describeSession()));
