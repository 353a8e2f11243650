import { assertEquals, assertGreater, assertThrows } from "@std/assert";
import { DenoArguments } from "../../../lib/suite/deno_arguments.ts";

const parse = (line) => new DenoArguments(line.split(" "));

Deno.test("paths are told from the values of flags, and from the scripts' arguments", () => {
  const args = parse(
    "a --filter b -Ac c --allow-read d --retry=2 e --lock --coverage f -- g --watch",
  );
  assertEquals(args.paths, ["a", "d", "e", "f"]);
  assertEquals(args.forScripts, ["--", "g", "--watch"]);
  assertEquals([args.valueOf("--filter"), args.valueOf("--retry")], ["b", "2"]);
  assertEquals(
    args.without("--filter").join(" "),
    "-Ac c --allow-read --retry=2 --lock --coverage",
  );
});

Deno.test("every flag that Deno's help shows with a separate value takes the next word", async () => {
  const { stdout } = await new Deno.Command(Deno.execPath(), {
    args: ["test", "--help"],
    env: { NO_COLOR: "1" },
  }).output();
  const flags = new TextDecoder().decode(stdout)
    .match(/(?<=^ +(-\w, )?)--[\w-]+(?= \[?<)/gm);
  assertGreater(flags.length, 15);
  assertEquals(flags.filter((flag) => parse(`${flag} 1/1`).paths.length), []);
});

Deno.test("what cannot give one finished run is refused", () => {
  const mistakes = {
    "--watch=src": "--watch gives no results",
    "--shard 4/3": 'INDEX/COUNT, such as 2/3, not "4/3"',
    "--shard=0/3": "INDEX/COUNT",
    "--junit-path=-": "takes a file",
    "--filter": "--filter needs a value",
  };
  for (const [line, cause] of Object.entries(mistakes)) {
    assertThrows(() => parse(line), Error, cause);
  }
});
