"use client";

import { useGo, useWay } from "../way.jsx";

export default function Tabs() {
  const [go, way] = [useGo(), useWay()];
  // Next.js wraps replaceState() to keep its keys, which a script that took the function earlier goes around.
  const wipe = () => History.prototype.replaceState.call(history, null, "", "?tab=2");
  return (
    <>
      <h1>Tabs</h1>
      <button onClick={way ? () => go("?tab=2") : wipe}>Second tab</button>
    </>
  );
}
