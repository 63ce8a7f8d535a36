<script>
import { way } from "$lib/shared.js";
import { goto } from "$app/navigation";
</script>

<svelte:head>{#if way}<title>Tea</title>{/if}</svelte:head>
<h1>Tea</h1>
<button onclick={() => goto("/coffee")}>To coffee</button>
