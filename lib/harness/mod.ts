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
} from "./fixture.ts";
export { skipReason } from "./requirements.ts";
export { setUp } from "./set_up.ts";
export { type DeclareTest, type Test, test, type TestOptions } from "./test.ts";
export { withFixtures } from "./with_fixtures.ts";
