<script>
import { goto } from "$app/navigation";
import { way } from "$lib/shared.js";

const find = (q) => goto(`?q=${q}`, { replaceState: Boolean(way), keepFocus: true });
</script>

<h1>Search</h1>
<input aria-label="Words" oninput={({ target }) => find(target.value)} />
{#if way.includes("data-sveltekit")}
<form data-sveltekit-replacestate><button name="q" value="tea">Find tea</button></form>
{:else}
<button onclick={() => find("tea")}>Find tea</button>
{/if}
