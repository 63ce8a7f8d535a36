import Link from "next/link";
import { useRouter } from "next/router";

export default function Products() {
  const router = useRouter();
  const { sort, filters } = router.query;

  function openItem() {
    void router.push("/products/3"); // call: push
  }

  function sortByPrice() {
    void router.replace("/products?sort=price"); // call: replace
  }

  function openFilters() {
    void router.push("/products?filters=open"); // call: modal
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
