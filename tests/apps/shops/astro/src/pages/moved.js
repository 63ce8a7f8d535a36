import { setTimeout } from "node:timers/promises";

export async function GET({ redirect }) {
  await setTimeout(800);
  return redirect("/products");
}
