// Checks that parsed JSON has the fields of lib/harness/results/format.ts. Others are ignored.
import { type Kind, VERDICTS } from "../../harness/results/format.ts";

/** Gives the path of the first field that is wrong, which is "" for the value itself. */
type Shape = (value: unknown) => string | undefined;

const satisfying = (test: (value: unknown) => boolean): Shape => (value) =>
  test(value) ? undefined : "";

const text = satisfying((value) => typeof value === "string");
const truth = satisfying((value) => typeof value === "boolean");
const amount = satisfying((value) =>
  Number.isFinite(value) && Number(value) >= 0
);
const count = satisfying((value) =>
  Number.isSafeInteger(value) && Number(value) >= 0
);
const oneOf = (...choices: readonly unknown[]): Shape =>
  satisfying((value) => choices.includes(value));
// It is joined to a folder's path, for a link or to be removed.
const plainName = satisfying((value) =>
  typeof value === "string" &&
  /^[^./\\:\p{Cc}\p{Cs}][^/\\:\p{Cc}\p{Cs}]*$/u.test(value)
);

const optional = (shape: Shape): Shape => (value) =>
  value === undefined ? undefined : shape(value);

const listOf = (shape: Shape): Shape => (value) =>
  Array.isArray(value)
    ? firstFault(value.map((item, index) => [`${index}`, shape(item)]))
    : "";

const record = (fields: Record<string, Shape>): Shape => (value) =>
  typeof value === "object" && value !== null
    ? firstFault(
      Object.entries(fields).map(
        ([name, shape]) => [name, shape(Reflect.get(value, name))],
      ),
    )
    : "";

function firstFault(
  faults: [name: string, fault: string | undefined][],
): string | undefined {
  return faults.find(([, fault]) => fault !== undefined)
    ?.filter((part) => part !== "").join(".");
}

const timedFile = { file: text, system: text, duration: amount };

export const SHAPES: Record<Kind, Shape> = {
  run: record({
    started: text,
    duration: amount,
    finished: truth,
    deno: text,
    shard: optional(record({ index: count, count })),
    tests: count,
    files: listOf(record(timedFile)),
    earlierTimes: listOf(record(timedFile)),
    problems: listOf(text),
  }),
  test: record({
    ...timedFile,
    name: text,
    line: optional(count),
    outcome: oneOf(...VERDICTS),
    message: optional(text),
    attempts: listOf(plainName),
  }),
  attempt: record({
    ...timedFile,
    name: text,
    source: optional(text),
    outcome: oneOf("passed", "failed"),
    started: text,
    errors: listOf(record({ name: text, message: text })),
    steps: listOf(
      record({ picture: optional(record({ fileName: plainName })) }),
    ),
    evidence: listOf(record({ fileName: plainName, fault: optional(text) })),
  }),
};
