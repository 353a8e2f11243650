// Writes the logon session to a file, since a service has no output.
import { describeSession } from "../../../session.ts";

Deno.writeTextFileSync(Deno.args[0]!, JSON.stringify(describeSession()));
