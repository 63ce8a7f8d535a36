import { redirect } from "next/navigation";
import { connection } from "next/server";
import { setTimeout } from "node:timers/promises";

export default async function Moved() {
  await connection();
  await setTimeout(800);
  redirect("/products");
}
