<script>
import { goto, pushState } from "$app/navigation";
import { page } from "$app/state";
import { way } from "$lib/shared.js";
</script>

<h1>Guide</h1>
<button onclick={() => (way ? pushState("", { open: true }) : goto("?open"))}>Open</button>
{#if page.state.open || page.url.searchParams.has("open")}
<div style="position: fixed; inset: 0; background: #0008"><h2>Sizes</h2><button onclick={() => (way ? history.back() : goto("/guide"))}>Close</button></div>
{/if}
