<script>
  import { goto } from "$app/navigation";

  function openReport() {
    goto("/slow"); // call: slow
  }

  function openLater() {
    setTimeout(() => {
      if (location.pathname !== "/") return;
      goto("/products"); // call: timer
    }, 300);
  }

  async function surprise() {
    const response = await fetch("/surprise.json");
    const { id } = await response.json();
    if (location.pathname !== "/") return;
    goto(`/products/${id}`); // call: fetched
  }
</script>

<h1>Home</h1>
<button onclick={openReport}>Slow report</button>
<button onclick={openLater}>In a moment</button>
<button onclick={surprise}>Surprise me</button>
<a href="/moved">Old catalogue</a>
