"use client";

import { useRouter } from "next/navigation";
import { useWay } from "../way.jsx";

export function ToCoffee() {
  const [router, way] = [useRouter(), useWay()];
  return <button onClick={() => (way || (document.title = "Coffee"), router.push("/coffee"))}>To coffee</button>;
}
