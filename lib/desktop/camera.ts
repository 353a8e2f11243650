// Importing this gives a trace its screenshots.
import { tracing } from "../base/step.ts";
import { backend } from "./platform.ts";
import { screenshotDesktop } from "./screenshot.ts";

tracing.camera = () => ({
  area: backend().desktopBounds(),
  png: screenshotDesktop(),
});
