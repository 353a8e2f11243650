// The methods of a locator that give another locator, and read nothing.
import {
  checkNumber,
  checkOptions,
  invalidArgument,
} from "../base/arguments.ts";
import type { Locator } from "./locator.ts";
import { type Role, ROLES } from "./model/roles.ts";
import type { Pattern, Selector } from "./query/selector.ts";

export function checkPattern(name: string, value: unknown): Pattern {
  if (typeof value === "string" || value instanceof RegExp) return value;
  throw invalidArgument(name, value, "a string or a RegExp");
}

export abstract class LocatorSteps {
  protected abstract followedBy(selector: Selector): Locator;

  getByRole(role: Role, options: { name?: Pattern } = {}): Locator {
    if (!ROLES.includes(role)) {
      throw invalidArgument("a role", role, `one of ${ROLES.join(", ")}`);
    }
    checkOptions(options, ["name"], "role options");
    const { name } = options;
    const pattern = name === undefined ? name : checkPattern("name", name);
    return this.followedBy({ by: "role", role, pattern });
  }

  getByLabel(text: Pattern): Locator {
    return this.followedBy({
      by: "label",
      pattern: checkPattern("a label", text),
    });
  }

  getByText(text: Pattern): Locator {
    return this.followedBy({
      by: "text",
      pattern: checkPattern("a text", text),
    });
  }

  getById(id: string | number): Locator {
    if (typeof id === "string" ? id === "" : !Number.isInteger(id)) {
      throw invalidArgument(
        "an id",
        id,
        "a whole number, or a string that is not empty",
      );
    }
    return this.followedBy({ by: "id", pattern: `${id}` });
  }

  filter(options: { hasText: Pattern }): Locator {
    checkOptions(options, ["hasText"], "filter options");
    const pattern = checkPattern("hasText", options.hasText);
    return this.followedBy({ by: "hasText", pattern });
  }

  nth(index: number): Locator {
    checkNumber(
      index,
      Number.isInteger,
      (shown) => `Cannot use ${shown} as an index: it must be a whole number`,
    );
    return this.followedBy({ by: "index", index });
  }

  first(): Locator {
    return this.nth(0);
  }

  last(): Locator {
    return this.nth(-1);
  }
}
