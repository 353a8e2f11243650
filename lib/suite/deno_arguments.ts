// The arguments of `deno test`, taken apart so that each file can have a process of its own.
import { quote } from "../base/text.ts";
import type { Shard } from "../harness/results/format.ts";

/** The flags whose value may be the next word. Any other needs `=`. */
// deno-fmt-ignore
const TAKES_NEXT_WORD = new Set([
  "-c", "-L", "--cert", "--conditions", "--config", "--coverage-threshold",
  "--ext", "--filter", "--import-map", "--inspect-publish-uid", "--junit-path",
  "--location", "--lock", "--log-level", "--min-dep-age",
  "--minimum-dependency-age", "--node-modules-linker", "--preload", "--related",
  "--repeats", "--reporter", "--require", "--retry", "--seed", "--shard",
]);

const NO_RESULTS = ["--watch", "--no-run", "--help", "-h"];

export interface Flag {
  readonly name: string;
  readonly value?: string;
  /** As it was typed. */
  readonly words: readonly string[];
}

export class DenoArguments {
  readonly flags: Flag[] = [];
  /** Files, folders and patterns. */
  readonly paths: string[] = [];
  /** `--` and what follows it, which tests see as `Deno.args`. */
  readonly forScripts: readonly string[];
  readonly shard: Shard | undefined;
  /** How many failures end the run. */
  readonly maxFailures: number;

  /** Throws for arguments that cannot give one finished run. */
  constructor(args: readonly string[]) {
    const end = args.includes("--") ? args.indexOf("--") : args.length;
    this.forScripts = args.slice(end);
    const words = args.slice(0, end);
    for (let word; (word = words.shift()) !== undefined;) {
      if (word.startsWith("-")) this.flags.push(takeFlag(word, words));
      else this.paths.push(word);
    }
    const refused = NO_RESULTS.find((name) => this.has(name));
    if (refused) {
      throw new Error(`${refused} gives no results: use it with "deno test"`);
    }
    if (this.valueOf("--junit-path") === "-") {
      throw new Error('--junit-path takes a file here, not "-"');
    }
    this.shard = parseShard(this.valueOf("--shard"));
    this.maxFailures = this.has("--fail-fast")
      ? Number(this.valueOf("--fail-fast") ?? 1)
      : Infinity;
  }

  has(name: string): boolean {
    return this.flags.some((flag) => flag.name === name);
  }

  valueOf(name: string): string | undefined {
    return this.flags.findLast((flag) => flag.name === name)?.value;
  }

  /** The words of every flag but these. */
  without(...names: string[]): string[] {
    return this.flags.filter(({ name }) => !names.includes(name))
      .flatMap(({ words }) => words);
  }
}

/** Makes a flag of `word`, and of the first of `rest` if that is its value. */
function takeFlag(word: string, rest: string[]): Flag {
  const [, name = word, value] = /^([^=]+)=(.*)/s.exec(word) ?? [];
  if (value !== undefined) return { name, value, words: [word] };
  // Short flags can be joined, as in `-Ac deno.json`.
  const last = /^-[A-Za-z]+$/.test(name) ? `-${name.at(-1)}` : name;
  const isOptional = name === "--lock";
  if (
    !TAKES_NEXT_WORD.has(last) || isOptional && !/^[^-]/.test(rest[0] ?? "")
  ) {
    return { name, words: [word] };
  }
  const next = rest.shift();
  if (next === undefined) throw new Error(`${name} needs a value`);
  return { name, value: next, words: [word, next] };
}

function parseShard(text: string | undefined): Shard | undefined {
  if (text === undefined) return undefined;
  const [index = 0, count = 0] = /^\d{1,6}\/\d{1,6}$/.test(text)
    ? text.split("/").map(Number)
    : [];
  if (index >= 1 && index <= count) return { index, count };
  throw new Error(`--shard takes INDEX/COUNT, such as 2/3, not ${quote(text)}`);
}
