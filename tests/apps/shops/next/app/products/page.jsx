"use client";
import Link from "next/link";
import { useRouter } from "next/navigation";
import { use } from "react";

export default function Products({ searchParams }) {
  const router = useRouter();
  const { sort, filters } = use(searchParams);

  function openItem() {
    router.push("/products/3"); // call: push
  }

  function sortByPrice() {
    router.replace("/products?sort=price"); // call: replace
  }

  function openFilters() {
    router.push("/products?filters=open"); // call: modal
  }

  function closeFilters() {
    router.back(); // call: back
  }

  return (
    <main>
      <h1>{sort === "price" ? "Products by price" : "Products"}</h1>
      <Link href="/products/1">Item 1</Link>
      <Link href="/products/2">Item 2</Link>
      <button onClick={openItem}>Open item 3</button>
      <button onClick={sortByPrice}>Sort by price</button>
      <button onClick={openFilters}>Filters</button>
      {filters === "open" && (
        <div role="dialog" aria-label="Filters">
          <button onClick={closeFilters}>Close</button>
        </div>
      )}
    </main>
  );
}
