<script>
  import { onMount } from "svelte";

  const { children } = $props();

  onMount(() => {
    document.documentElement.dataset.ready = "";
  });
</script>

<nav>
  <a href="/">Home</a>
  <a href="/products">Products</a>
  <a href="/search">Search</a>
  <a href="/account">Account</a>
  <a href="/contact">Contact</a>
  <a href="/edit">Edit</a>
  <a href="/offers">Offers</a>
  <a href="/orders">Orders</a>
</nav>
{@render children()}
