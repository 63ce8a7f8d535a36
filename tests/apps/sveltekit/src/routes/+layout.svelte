<script>
  const { children } = $props();
</script>

<nav>
  <a href="/">Home</a>
  <a href="/products">Products</a>
  <a href="/about">About</a>
  <a href="/account">Account</a>
  <a href="/search">Search</a>
  <a href="/edit">Edit</a>
</nav>
<main>{@render children()}</main>
