import { assertEquals } from "@std/assert";
import { afterAll, beforeAll, describe, it } from "@std/testing/bdd";
import { setUp, withFixtures } from "../../mod.ts";
import { loggedFixtures } from "../support/logged.ts";

describe("withFixtures under @std/testing/bdd", () => {
  const { log, make } = loggedFixtures();
  const shared = make("shared", { scope: "file" });
  const own = make("own", { needs: { shared } });

  it(
    "passes the values and Deno's context",
    withFixtures({ own }, ({ own }, t) => {
      assertEquals([own, typeof t.step], ["own", "function"]);
    }),
  );

  it(
    "tears down test fixtures alone between tests",
    withFixtures({ own }, () => {
      assertEquals(log, ["+shared", "+own", "-own", "+own"]);
    }),
  );
});

describe("setUp in the hooks of @std/testing/bdd", () => {
  const { log, make } = loggedFixtures();
  let values;
  beforeAll(async () => {
    values = await setUp({ a: make("a") });
  });
  afterAll(async () => {
    await values[Symbol.asyncDispose]();
    assertEquals(log, ["+a", "-a"]);
  });

  it("serves the first test", () => assertEquals(values.a, "a"));
  it("and the next", () => assertEquals(log, ["+a"]));
});
