<script>
import { goto } from "$app/navigation";
import { page } from "$app/state";
import { way } from "$lib/shared.js";

let copy = $state(page.params.id);
const id = $derived(way ? page.params.id : copy);
</script>

<h1>Item {id}</h1>
<button onclick={() => ((copy = "2"), goto("/items/2"))}>Next item</button>
