"use client";

import { useRouter, useSearchParams } from "next/navigation";
import { SHEET } from "../../shared.js";
import { useWay } from "../way.jsx";

export default function Guide() {
  const [router, way, open] = [useRouter(), useWay(), useSearchParams().has("open")];
  const close = () => (way ? router.back() : router.push("/guide"));
  return (
    <>
      <h1>Guide</h1>
      <button onClick={() => router.push("?open=1")}>Open</button>
      {open && (
        <div style={SHEET}>
          <h2>Sizes</h2>
          <button onClick={close}>Close</button>
        </div>
      )}
    </>
  );
}
