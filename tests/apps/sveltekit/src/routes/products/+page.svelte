<script>
  import { page } from "$app/state";

  const sort = $derived(page.url.searchParams.get("sort"));
</script>

<h1>{sort ? `Products by ${sort}` : "Products"}</h1>
<a href="/products/1">Item 1</a>
<a href="/products/2">Item 2</a>
<a href="/products?sort=price" data-sveltekit-replacestate>Sort by price</a>
