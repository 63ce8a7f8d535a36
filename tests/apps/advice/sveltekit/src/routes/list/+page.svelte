<script>
import { goto } from "$app/navigation";
import { page } from "$app/state";
import { way } from "$lib/shared.js";

let ticked = $state(page.url.searchParams.has("stock"));
export const snapshot = { capture: () => ticked, restore: (was) => way.includes("snapshot") && (ticked = was) };
const onchange = () => way.includes("URL") && goto("?stock", { replaceState: true });
</script>

<h1>List</h1>
<label><input type="checkbox" bind:checked={ticked} {onchange} />In stock</label>
