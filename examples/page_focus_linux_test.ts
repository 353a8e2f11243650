// A game that pauses when its window loses the focus, tested with real focus
// changes. It runs on Windows unchanged, given Chrome or Edge.
import { assertEquals } from "@std/assert";
import { fixture, test, testWindow } from "@winrig/winrig";
import {
  assertPageForeground,
  bringToFront,
  foregroundPage,
} from "@winrig/winrig/browser";

const GAME = `<title>Game</title><h1 class="playing">Playing</h1><script>
  const banner = document.querySelector("h1");
  const show = (state) => banner.className = (banner.textContent = state).toLowerCase();
  addEventListener("blur", () => show("Paused"));
  addEventListener("focus", () => show("Playing"));
</script>`;

const game = fixture({
  name: "game",
  needs: { page: foregroundPage() },
  async setup({ page }) {
    await page.setContent(GAME);
    return page;
  },
});

// Fixtures are set up in order, so the game starts out in front.
test("the game pauses while another window is in front", {
  chat: testWindow({ title: "Chat" }),
  game,
}, async ({ chat, game }) => {
  await assertPageForeground(game);

  await chat.activate();
  await game.waitForSelector("h1.paused");
  assertEquals(await game.evaluate("document.hasFocus()"), false);

  await bringToFront(game);
  await game.waitForSelector("h1.playing");
  assertEquals(await game.evaluate("document.hasFocus()"), true);
});
