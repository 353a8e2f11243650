import { checkOptions } from "../../base/arguments.ts";
import { assertionStep, step } from "../../base/step.ts";
import { messageOf } from "../../base/text.ts";
import { countdown, WAIT_KEYS, type WaitOptions } from "../../base/wait.ts";
import "../../desktop/camera.ts";
import { Operation } from "./operation.ts";
import { controlsBackend } from "../readers/platform.ts";
import { type Query, readScope } from "../query/resolve.ts";
import type { Scope } from "../query/scope.ts";
import { describeSelectors } from "../query/selector.ts";
import { drawTree, readTree } from "../query/snapshot.ts";

const EVIDENCE_TIMEOUT = 2000;
const ITEMS_IN_EVIDENCE = 100;

/** The control tree of a scope, for a failure's evidence. */
export async function treeEvidence(scope: Scope): Promise<string> {
  const read = controlsBackend().open(countdown({ timeout: EVIDENCE_TIMEOUT }));
  try {
    const windows = (await readScope(scope, read)).flat();
    const tree = await readTree(windows, { limit: ITEMS_IN_EVIDENCE });
    return drawTree(tree) || `No window of ${scope.description} shows`;
  } catch (error) {
    return `Cannot read the controls of ${scope.description}: ${
      messageOf(error)
    }`;
  }
}

interface Call {
  readonly query: Query;
  /** Completes "Cannot … the control". */
  readonly verb: string;
  readonly options: WaitOptions;
  /** The options that it takes besides those of a wait. */
  readonly keys?: readonly string[];
  readonly isAssertion?: boolean;
}

/** Runs a locator's method, or an assertion, as a step of the test. */
export async function perform<T>(
  { query, verb, options, keys = [], isAssertion }: Call,
  work: (operation: Operation) => Promise<T>,
): Promise<T> {
  checkOptions(options, [...keys, ...WAIT_KEYS], "options");
  controlsBackend();
  const action = `${verb} ${describeSelectors(query.selectors)}`;
  const record = isAssertion ? assertionStep : step;
  return await record(action, options, async (options, step) => {
    step.evidence("controls.txt", () => treeEvidence(query.scope));
    const operation = new Operation(query, action, options, step);
    try {
      return await work(operation);
    } catch (error) {
      throw await operation.explain(error);
    }
  });
}
