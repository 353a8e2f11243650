// Reads what one `deno test` says of its tests: the JUnit report, and retries, which only its output has.

/** A test, or a `t.step`, whose name is then `test > step`. */
export interface Case {
  readonly name: string;
  readonly line?: number;
  readonly status: "passed" | "failed" | "cancelled" | "ignored" | "not run";
  readonly duration: number;
  readonly error?: string;
}

// Deno escapes each `<`, `>` and quote in a text, so no name or message can look like a tag.
const TEST_CASE = /<testcase ([^>]*)>([^]*?)<\/testcase>/g;
const ENTITIES = { lt: "<", gt: ">", quot: '"', apos: "'", amp: "&" };

const RETRY = /(?:^| \.\.\.) retrying \(attempt \d+ failed\) \((.*?)\)?$/;
const ENDING = /^(?:\S.* \.\.\.)? (?:ok|FAILED|ignored|cancelled) \(/;

/** The cases of a report, or `undefined` if it was not written to its end. */
export function parseCases(xml: string): Case[] | undefined {
  if (!xml.trimEnd().endsWith("</testsuites>")) return undefined;
  return [...xml.matchAll(TEST_CASE)].map(([, attributes, body]) => {
    const attribute = (name: string): string | undefined =>
      new RegExp(`(?:^| )${name}="([^"]*)"`).exec(attributes!)?.[1];
    const time = attribute("time");
    const error = /<failure [^>]*>([^<]*)/.exec(body!)?.[1];
    return {
      name: unescape(attribute("name")!),
      line: Number(attribute("line")) || undefined,
      status: statusOf(body!, time !== undefined),
      duration: Math.round(Number(time ?? 0) * 1000),
      error: error && unescape(error),
    };
  });
}

function statusOf(body: string, hasTime: boolean): Case["status"] {
  if (body.includes("<failure")) return "failed";
  if (body.includes("<error")) return "cancelled";
  if (body.includes("<skipped")) return hasTime ? "ignored" : "not run";
  return "passed";
}

function unescape(text: string): string {
  return text.replace(
    /&(lt|gt|quot|apos|amp);/g,
    (_, name: keyof typeof ENTITIES) => ENTITIES[name],
  );
}

/** The errors of the attempts that Deno retried. `output` has no colours. */
export function findRetries(
  cases: readonly Case[],
  output: string,
): Map<Case, string[]> {
  const retries = new Map<Case, string[]>();
  // Tests of one name end in their order.
  const waiting = Map.groupBy(
    cases.filter(({ status }) => status !== "not run"),
    ({ name }) => name,
  );
  let current: Case[] | undefined;
  for (const line of output.split(/\r?\n/)) {
    for (const { index } of line.matchAll(/ \.\.\./g)) {
      current = waiting.get(line.slice(0, index)) ?? current;
    }
    const test = current?.[0];
    if (!test) continue;
    const error = RETRY.exec(line)?.[1];
    if (error !== undefined) {
      retries.set(test, [...retries.get(test) ?? [], error]);
    } else if (ENDING.test(line)) {
      current!.shift();
      current = undefined;
    }
  }
  return retries;
}
