import { test } from "../../../../mod.ts";
import { ordersForm } from "../../../support/controls/orders.ts";

test("a window takes input where it hosts another process's content", {
  host: ordersForm("Host"),
}, async ({ host: { app, ui } }) => {
  await ui.getById("txtGuest").fill("hello");
  await app.waitForLine("text hello");
  const window = await app.window({ title: "Host" });
  await window.click({ x: 200, y: 200, count: 2 });
  await app.waitForLine("double click");
  await window.scroll({ x: 200, y: 200, deltaY: 1 });
  await app.waitForLine("wheel");
});
