// A program for launch to start on either system. Its first argument is its part.
const [part, ...rest] = Deno.args;

async function write(stream: typeof Deno.stdout, text: string) {
  const bytes = new TextEncoder().encode(text);
  for (let done = 0; done < bytes.length;) {
    done += await stream.write(bytes.subarray(done));
  }
}

function startRest() {
  // On Windows, Deno would otherwise end the child when this process exits.
  const detached = Deno.build.os === "windows" || part === "detach";
  const child = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", "--no-config", import.meta.filename!, ...rest],
    detached,
    stdout: "inherit",
    stderr: "inherit",
  }).spawn();
  child.unref();
}

function stay() {
  console.log(`${part} ${Deno.pid}`);
  setInterval(() => {}, 60_000);
}

async function showUntilClosed() {
  const { openTestWindow } = await import(
    "../../../lib/desktop/test_window.ts"
  );
  const { window } = await openTestWindow({ title: rest[0] }, {
    timeout: 120_000,
  });
  console.error("shown");
  while (window.exists) await new Promise((resolve) => setTimeout(resolve, 20));
  console.log("closed");
}

const parts: Record<string, () => unknown> = {
  stay,
  parent: () => (startRest(), stay()),
  detach: () => (startRest(), stay()),
  handoff: startRest,
  async window() {
    await showUntilClosed();
    Deno.exit(42);
  },
  stubborn: () => (stay(), showUntilClosed()),
  async report() {
    const input = await new Response(Deno.stdin.readable).text();
    console.log(
      JSON.stringify({
        args: rest,
        cwd: Deno.cwd(),
        env: Deno.env.toObject(),
        input,
      }),
    );
  },
  async ask() {
    await write(Deno.stdout, "Name: ");
    let line = "";
    const input = Deno.stdin.readable.pipeThrough(new TextDecoderStream());
    for await (const text of input) {
      line += text;
      if (!line.endsWith("\n")) continue;
      await write(Deno.stdout, `Hello, ${line}Name: `);
      line = "";
    }
  },
  async fail() {
    await write(Deno.stdout, "out é😀\n");
    await write(Deno.stderr, "no licence\x1b[2J");
    Deno.exit(Number(rest[0]));
  },
  async flood() {
    const quarterMegabyte = `${"x".repeat(1023)}\n`.repeat(256);
    for (let count = 0; count < Number(rest[0]) * 4; count++) {
      await write(Deno.stdout, quarterMegabyte);
      await write(Deno.stderr, quarterMegabyte);
    }
    await write(Deno.stdout, "end\n");
    Deno.writeTextFileSync(rest[1]!, "");
  },
};
await parts[part!]!();
