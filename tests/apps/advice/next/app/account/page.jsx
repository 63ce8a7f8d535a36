import { redirect } from "next/navigation";
import { cookie } from "../server.js";
import { Account } from "./account.jsx";

export default async function Page() {
  if ((await cookie("way")).includes("on the server") && (await cookie("member")) !== "1") redirect("/login");
  return <Account />;
}
