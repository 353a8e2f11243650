import {
  assert,
  assertEquals,
  assertMatch,
  assertStringIncludes,
} from "@std/assert";
import { fixture, test } from "../../../harness.ts";
import { program } from "../../support/programs.ts";
import { cPrograms } from "../../support/requirements.ts";
import { runForVerdicts } from "../../support/verdicts.ts";
import { decodePng } from "../../support/windows/png.ts";

const suite = fixture({
  name: "a suite that fails while its programs show",
  scope: "file",
  requires: cPrograms,
  timeout: Infinity,
  setup: async (_, { use }) =>
    use(
      await runForVerdicts(`
      async function show(title) {
        const app = await launch(${
        JSON.stringify(program("crasher"))
      }, { args: [title] });
        await within(app).getByRole("button").hover();
        return app;
      }
      const cleanUp = () => run("cmd", { args: ["/c", "exit"] });
      const spy = fixture({ name: "spy", setup: (_, { evidence }) => evidence("spy.txt", () => (say("collected"), "")) });

      test("passes", { desktop, spy }, async () => {
        await using app = await show("shown");
      });
      test("throws", { desktop }, async () => {
        { await using earlier = await show("earlier"); }
        await using first = await show("first");
        await using app = await show("shown");
        throw new Error("wrong total");
      });
      test("cleans up", { desktop }, async () => {
        try {
          await using app = await show("shown");
          await within(app).getByText("Total").click({ timeout: 0 });
        } finally {
          await cleanUp();
        }
      });
      test("later", { desktop }, async () => {
        { await using app = await show("shown"); }
        await cleanUp();
        throw new Error("wrong total");
      });
      test("parent", { desktop }, async (_, t) => {
        await t.step("outer", (t) => t.step({ name: "inner", async fn() {
          await using app = await show("shown");
          throw new Error("wrong total");
        } }));
      });`),
    ),
});

function assertShowsProgram(suite, name, prefix = "") {
  assertStringIncludes(suite.textOf(name, `${prefix}windows.txt`), '"shown"');
  assertStringIncludes(
    suite.textOf(name, `${prefix}controls.txt`),
    'button "Save"',
  );
  const picture = decodePng(suite.bytesOf(name, `${prefix}desktop.png`));
  assertEquals(picture.colourAt(200, 180), 0xff0000);
}

test(
  "evidence shows the programs that the error went on to dispose",
  { suite },
  ({ suite }) => {
    assertShowsProgram(suite, "throws");
    assertStringIncludes(suite.textOf("throws", "windows.txt"), '"first"');
    assertEquals(
      suite.textOf("throws", "windows.txt").match(/"earlier"/),
      null,
    );
    assertMatch(
      suite.textOf("throws", "processes-3.txt"),
      /running until it was disposed.*\n.*\n {4}crasher.exe/,
    );
    assertShowsProgram(suite, "cleans up");
  },
);

test("a later failure has both moments", { suite }, ({ suite }) => {
  assertEquals(suite.textOf("later", "windows.txt").match(/"shown"/), null);
  assertShowsProgram(suite, "later", "before-closing-");
});

test(
  "a t.step has evidence of its own, and keeps its line",
  { suite },
  ({ suite }) => {
    assertShowsProgram(suite, "parent > inner");
    const error = suite.errorOf("parent ... outer ... inner");
    assertMatch(
      error,
      /=> .*\.ts:\d+:\d+\nerror: Error: wrong total\n +screenshot/,
    );
    assertEquals(error.split("\n")[0].match(/lib.harness/), null);
  },
);

test("a test that passes saves nothing, and asks no fixture of the user's", {
  suite,
}, ({ suite }) => {
  assert(suite.passed("passes"));
  assertEquals([suite.has("passes", ""), suite.said], [false, []]);
});
