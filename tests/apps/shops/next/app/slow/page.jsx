import { connection } from "next/server";
import { setTimeout } from "node:timers/promises";

export default async function Slow() {
  await connection();
  await setTimeout(1500);
  return <h1>Slow report</h1>;
}
