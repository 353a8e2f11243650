// Trials of what goes wrong only now and then. The suite runs a few rounds, and the soak run many.
import { assertEquals, assertGreater, assertStringIncludes } from "@std/assert";
import { test } from "../../../mod.ts";
import { LISTS, restless } from "./scenes.ts";

const modifiers = ["Ctrl", "Shift"] as const;

const GESTURES = {
  drags: [
    (window, at) =>
      window.drag({ ...at, to: { x: 400, y: 300 }, steps: 3, modifiers }),
    ["down held", "up held"],
  ],
  scrolls: [
    (window, at) => window.scroll({ ...at, deltaY: 2, modifiers }),
    ["wheel held", "wheel held"],
  ],
  "double clicks": [
    (window, at) => window.click({ ...at, count: 2, modifiers }),
    ["down held", "up held", "down held", "up held"],
  ],
};

export function testPointerTrials(rounds: number, needs = {}) {
  const program = restless("blank");
  for (const [name, [gesture, expected]] of Object.entries(GESTURES)) {
    test(
      `modifiers: ${rounds} ${name}`,
      { ...needs, program },
      async ({ program: { window, events } }) => {
        await window.activate();
        for (let round = 0; round < rounds; round++) {
          await gesture(window, { x: 100 + round % 200, y: 200 });
          assertEquals(events(), expected, `round ${round}`);
        }
      },
    );
  }

  test(
    `restoring: ${rounds} clicks after activate()`,
    { ...needs, program },
    async ({ program: { window, events } }) => {
      const { bounds } = window;
      for (let round = 0; round < rounds; round++) {
        await window.minimize();
        await window.activate();
        assertEquals(window.bounds, bounds, `round ${round}`);
        await window.click();
        assertEquals(events(), ["down", "up"], `round ${round}`);
      }
    },
  );
}

export function testListTrials(rounds: number, needs = {}) {
  for (const [list, item] of LISTS) {
    test(`changing: ${rounds} clicks in a ${list}`, {
      ...needs,
      program: restless(list, { items: 100, period: 200 }),
    }, async ({ program: { role, events } }) => {
      let [successes, strays] = [0, 0];
      for (let round = 0; round < rounds; round++) {
        const number =
          (await role(item).nth(round % 5).text()).match(/\d+/)![0];
        const error = await role(item, `item${number}`).click().catch((error) =>
          error
        );
        const received = events();
        if (!error) {
          assertEquals(received, [`click ${number}`], `round ${round}`);
          successes++;
        } else if (received.some((line) => line !== `click ${number}`)) {
          assertStringIncludes(error.message, "instead of");
          strays++;
        }
      }
      console.log(
        `${successes} successes, and ${strays} stray clicks that were reported`,
      );
      assertGreater(successes, rounds * 0.9);
    });
  }
}
