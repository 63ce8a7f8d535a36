import { setTimeout } from "node:timers/promises";

export async function load() {
  await setTimeout(1500);
}
