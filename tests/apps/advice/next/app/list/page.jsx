"use client";

import { useSearchParams } from "next/navigation";
import { useState } from "react";
import { useGo, useWay } from "../way.jsx";

export default function List() {
  const [go, way] = [useGo(), useWay()];
  const [ticked, setTicked] = useState(useSearchParams().has("stock"));
  const onChange = () => (setTicked(true), way && go("?stock=1"));
  return (
    <>
      <h1>List</h1>
      <label>
        <input type="checkbox" checked={ticked} onChange={onChange} />
        In stock
      </label>
    </>
  );
}
