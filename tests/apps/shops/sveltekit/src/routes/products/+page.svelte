<script>
  import { goto } from "$app/navigation";
  import { page } from "$app/state";

  function openItem() {
    goto("/products/3"); // call: push
  }

  function sortByPrice() {
    goto("?sort=price", { replaceState: true }); // call: replace
  }

  function openFilters() {
    goto("?filters=open"); // call: modal
  }

  function closeFilters() {
    history.back(); // call: back
  }
</script>

<h1>{page.url.searchParams.get("sort") === "price" ? "Products by price" : "Products"}</h1>
<a href="/products/1">Item 1</a>
<a href="/products/2">Item 2</a>
<button onclick={openItem}>Open item 3</button>
<button onclick={sortByPrice}>Sort by price</button>
<button onclick={openFilters}>Filters</button>
{#if page.url.searchParams.get("filters") === "open"}
  <div role="dialog" aria-label="Filters"><button onclick={closeFilters}>Close</button></div>
{/if}
