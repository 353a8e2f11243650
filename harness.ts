/**
 * Defines fixtures, and declares tests that use them. It calls no native code.
 *
 * @module
 */

import "./lib/base/require_deno.ts";

export * from "./fixtures/temp_dir.ts";
export * from "./lib/base/errors.ts";
export { setDefaultTimeout, type WaitOptions } from "./lib/base/wait.ts";
export {
  type Fixture,
  fixture,
  type FixtureOptions,
  type Needs,
  override,
  type Requirement,
  type Scope,
  type SetupContext,
  type Values,
} from "./lib/harness/fixture.ts";
export { skipReason } from "./lib/harness/requirements.ts";
export { setUp } from "./lib/harness/set_up.ts";
export { step } from "./lib/harness/step.ts";
export {
  type DeclareTest,
  type Test,
  test,
  type TestOptions,
} from "./lib/harness/test.ts";
export { waitFor } from "./lib/harness/wait_for.ts";
export { withFixtures } from "./lib/harness/with_fixtures.ts";
