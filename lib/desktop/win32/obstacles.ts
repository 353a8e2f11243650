import { user32 } from "../../win32/user32.ts";
import type { Obstacles } from "../backend.ts";
import { toHandle } from "./facts.ts";

export function obstaclesOf(id: number): Obstacles {
  return { hung: user32.IsHungAppWindow(toHandle(id)) !== 0 };
}
