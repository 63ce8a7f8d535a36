<script>
  import { goto } from "$app/navigation";
  import { onMount } from "svelte";

  onMount(() => {
    goto("/login", { replaceState: true }); // call: guard
  });
</script>

<h1>Account</h1>
