<script>
  import { goto } from "$app/navigation";
  import { onMount } from "svelte";

  onMount(() => {
    goto("/login"); // bug: back-trap
  });
</script>

<h1>Orders</h1>
