import { redirect } from "next/navigation";
import { cookie } from "../../server.js";
import { SendOn } from "./send-on.jsx";

export default async function Page({ params }) {
  const [{ step }, way] = [await params, await cookie("way")];
  if (way && step !== "login") redirect("/loop/login");
  return (
    <>
      <h1>At {step}</h1>
      {!way && <SendOn to={step === "login" ? "/loop/orders" : "/loop/login"} />}
    </>
  );
}
