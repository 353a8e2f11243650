import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { moduleUrl, startScript } from "../../../support/peer.ts";
import { startXvfb } from "../../../support/x11/programs.ts";

/** A second Deno with FFI alone, which evaluates expressions and answers with the value or the error. */
function startAsking(env) {
  const peer = startScript(
    `
    import { listWindows, waitForWindow } from "${moduleUrl("desktop.ts")}";
    import { x11Backend } from "${moduleUrl("lib/desktop/x11/backend.ts")}";
    Object.assign(globalThis, { listWindows, waitForWindow, x11Backend });
    for await (const line of Deno.stdin.readable.pipeThrough(new TextDecoderStream())) {
      console.log(await (async () => JSON.stringify(await (0, eval)(line)))().catch(String));
    }`,
    { env, flags: ["--allow-ffi", "--no-prompt"] },
  );
  return Object.assign(peer, {
    ask: (expression) => peer.send(expression).then(() => peer.line()),
  });
}

Deno.test("no display is an error that says what to start", async () => {
  await using unset = startAsking({ DISPLAY: "" });
  assertStringIncludes(
    await unset.ask("listWindows()"),
    "DISPLAY is not set. Without a desktop, start Xvfb",
  );
  await using wrong = startAsking({ DISPLAY: "nonsense" });
  assertStringIncludes(
    await wrong.ask("listWindows()"),
    'Cannot open the X display "nonsense"',
  );
});

Deno.test("no window manager is an error, before one starts and after it is killed", async () => {
  await using xvfb = await startXvfb();
  await using script = startAsking(xvfb.env);
  const complaint =
    `Cannot use the X display "${xvfb.env.DISPLAY}": it has no window manager`;
  for (
    const call of [
      "listWindows()",
      "waitForWindow({})",
      "x11Backend.foreground()",
      "x11Backend.openWindow('', {})",
    ]
  ) {
    assertStringIncludes(await script.ask(call), complaint);
  }
  {
    await using _openbox = await xvfb.startOpenbox();
    assertEquals(await script.ask("listWindows()"), "[]");
  }
  assertStringIncludes(
    await script.ask("waitForWindow({}, { timeout: 60000 })"),
    complaint,
  );
});

Deno.test("a server that goes away ends a wait with an error, and the script can exit", async () => {
  await using xvfb = await startXvfb();
  await using _openbox = await xvfb.startOpenbox();
  await using script = startAsking(xvfb.env);
  await script.ask(
    "x11Backend.openWindow('left open', { x: 0, y: 0, width: 200, height: 200 })",
  );
  await script.ask("x11Backend.watch(() => {})");
  await script.ask(
    "void (waiting = waitForWindow({ title: 'never' }, { timeout: Infinity }).catch(String))",
  );
  await xvfb[Symbol.asyncDispose]();
  assertMatch(await script.ask("waiting"), /Cannot (open|use) the X display/);
  const { code, stderr } = await script.finish();
  assertEquals({ code, stderr }, { code: 0, stderr: "" });
});

Deno.test("a screenshot at 16 bits is refused, not garbled", async () => {
  await using xvfb = await startXvfb({ depth: 16 });
  await using script = startAsking(xvfb.env);
  assertMatch(
    await script.ask("x11Backend.captureDesktop()"),
    /^UnsupportedPlatformError: .* 24 bits, and this has 16$/,
  );
});

Deno.test("every spelling of a display gives one name for the lock", async () => {
  await using xvfb = await startXvfb();
  const { DISPLAY } = xvfb.env;
  for (const spelling of [`${DISPLAY}.0`, `unix${DISPLAY}`]) {
    await using script = startAsking({ DISPLAY: spelling });
    assertEquals(await script.ask("x11Backend.desktopName()"), `"${DISPLAY}"`);
  }
});
