import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { launch, TimeoutError } from "../../../process.ts";
import { launchActor } from "../../support/process/actors.ts";

const piped = { stdin: "piped" };

Deno.test("a prompt is answered, and a repeated one is waited for", async () => {
  await using app = await launchActor(["ask"], piped);
  assertEquals(await app.waitForOutput(/N\w+: $/g), "Name: ");
  assertEquals(await app.waitForOutput("Name"), "Name");
  await app.write("Zo");
  await assertRejects(
    () => app.waitForOutput("Name: ", { timeout: 0 }),
    TimeoutError,
    'Cannot find the text "Name: " in the output of',
  );
  await app.write(new TextEncoder().encode("ë\n"));
  await app.waitForOutput("Name: ");
  assertEquals(app.stdout, "Name: Hello, Zoë\nName: ");
  await app.closeInput();
  await assertRejects(() => app.write("late"), TypeError, "closeInput()");
  await assertRejects(() => app.waitForOutput("never"), Error, "exit code 0");
});

Deno.test("the system's shell takes commands", async () => {
  const [shell, ask, greet] = Deno.build.os === "windows"
    ? ["cmd", "set /p who=Who? ", "echo [%who%]"]
    : ["sh", "printf 'Who? '; read who", "echo [$who]"];
  await using app = await launch(shell, piped);
  await app.write(`${ask}\n`);
  await app.waitForOutput(/Who\? $/);
  await app.write("Ada\n");
  if (shell === "cmd") await app.waitForOutput(/>$/);
  await app.write(`${greet}\n`);
  await app.waitForOutput("[Ada]");
  await app.write("exit 3\n");
  assertEquals((await app.wait()).code, 3);
  await assertRejects(
    () => app.write("x"),
    Deno.errors.BrokenPipe,
    "exit code 3",
  );
});

Deno.test("writes that overlap and exceed the pipe arrive whole and in order", async () => {
  await using app = await launchActor(["report"], piped);
  const parts = ["a", "é", "c"].map((letter) => letter.repeat(200_000));
  await Promise.all([
    ...parts.map((part) => app.write(part)),
    app.closeInput(),
  ]);
  const { input } = JSON.parse((await app.wait()).stdout);
  assertEquals(input === parts.join(""), true);
});

Deno.test("a program that does not read hangs nothing", async () => {
  await using app = await launchActor(["stay"], piped);
  const secret = "S3cret".repeat(1_000_000);
  const { message } = await assertRejects(
    () => app.write(secret, { timeout: 100 }),
    TimeoutError,
    "of 6000000 bytes; it is still running",
  );
  assertEquals(message.includes("S3cret"), false);

  const pending = app.write(secret).catch((error) => error);
  await assertRejects(() => app.write("x", { timeout: 0 }), TimeoutError);
  await assertRejects(
    () => app.closeInput({ signal: AbortSignal.abort(new Error("enough")) }),
    Error,
    "enough",
  );
  await app.kill();
  assertStringIncludes(String(await pending), "BrokenPipe: Cannot write to");
});

Deno.test("writing needs a piped input, and text", async () => {
  await using closed = await launchActor(["stay"]);
  await assertRejects(() => closed.write("x"), TypeError, 'stdin: "piped"');
  await assertRejects(() => closed.closeInput(), TypeError, 'stdin: "piped"');
  await using open = await launchActor(["stay"], piped);
  await assertRejects(
    () => open.write(7),
    TypeError,
    "a string or a Uint8Array",
  );
  await assertRejects(
    () => launch("x", { stdin: "pipe" }),
    TypeError,
    'not "piped"',
  );
});
