import { assertEquals } from "@std/assert";
import { handlePopup, step, test } from "../../../../../mod.ts";
import { wpfShop } from "../../../../support/controls/wpf.ts";

test(
  "the other verbs, in WPF",
  { shop: wpfShop("Verbs") },
  async ({ shop }) => {
    const { app, ui, role, said } = shop;
    await step("A button's size, and its tooltip", async () => {
      const { width, height } = await role("button", "Help").bounds();
      assertEquals([width, height], [120, 30]);
      await role("button", "Help").hover();
      assertEquals(await role("tooltip").text(), "Opens the manual");
      assertEquals((await app.window()).title, "Shop");
    });

    await step("Typing, scrolling and choosing", async () => {
      await ui.getById("note").press("End");
      await ui.getById("note").type("Ada");
      await said("note To Ada");
      await role("scrollbar").setValue(20);
      await said("zoom 20");
      await ui.getById("viewer").scroll({ deltaY: 2 });
      await said("scrolled");
      await role("tree").choosePath(["Fruit", "Soft", "Plum"]);
      await said("goods Plum");
      await role("columnheader", "Note").click();
      await said("sorted Note");
    });

    await step("A hidden item", async () => {
      assertEquals(await role("option").text(), "Shown");
    });

    await step("A pop-up", async () => {
      const offer = role("dialog", "Offer");
      await role("button", "Offer").click();
      await app.window({ title: "Offer" });
      using _ = handlePopup(offer, () => offer.close());
      await role("button", "Help").click();
      await said("offer closed");
      await said("clicked Help");
    });

    await step("Drag and drop", async () => {
      await ui.getById("parcel").dragTo(ui.getById("van"));
      await said("dropped Parcel");
    });
  },
);
