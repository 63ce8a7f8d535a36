"use client";

import { useRouter, useSearchParams } from "next/navigation";
import { useState } from "react";
import { useWay } from "../../way.jsx";

export default function Item() {
  const [router, way, id] = [useRouter(), useWay(), useSearchParams().get("id") ?? "1"];
  const [copy, setCopy] = useState(id);
  return (
    <>
      <h1>Item {way ? id : copy}</h1>
      <button onClick={() => (setCopy("2"), router.push("?id=2"))}>Next item</button>
    </>
  );
}
