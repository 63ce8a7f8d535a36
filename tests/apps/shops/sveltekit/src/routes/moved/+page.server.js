import { redirect } from "@sveltejs/kit";
import { setTimeout } from "node:timers/promises";

export async function load() {
  await setTimeout(800);
  redirect(307, "/products");
}
