"use client";
import { useEffect, useState } from "react";
import { list, publish } from "./actions.js";

export default function Products() {
  const [names, setNames] = useState([]);
  useEffect(() => void list(1).then(setNames, () => setNames([])), []);
  return (
    <>
      <h1>Products</h1>
      {names.map((name) => (
        <p key={name}>{name}</p>
      ))}
      {names.length > 0 && (
        <>
          <button onClick={() => list(2).then(setNames)}>More</button>
          <button onClick={() => publish().catch(console.error)}>Publish</button>
          <button onClick={() => fetch("/api/products/1", { method: "DELETE" }).catch(console.error)}>Tidy</button>
          <form action={publish}>
            <button>Go live</button>
          </form>
        </>
      )}
    </>
  );
}
