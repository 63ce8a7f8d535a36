"use client";

import Link from "next/link";
import { useGo, useWay } from "../way.jsx";

export default function Search() {
  const [go, way] = [useGo(), useWay()];
  // The router replaces for the same URL by itself, so the bug takes the History API.
  const find = () => (way ? go("?q=tea") : history.pushState(null, "", "?q=tea"));
  return (
    <>
      <h1>Search</h1>
      <input aria-label="Words" onChange={({ target }) => go(`?q=${target.value}`)} />
      {way.includes("Link") ? (
        <Link href="?q=tea" replace>
          Find tea
        </Link>
      ) : (
        <button onClick={find}>Find tea</button>
      )}
    </>
  );
}
