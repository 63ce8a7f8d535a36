<script>
import { replaceState } from "$app/navigation";
import { way, wipeState } from "$lib/shared.js";
</script>

<h1>Tabs</h1>
<button onclick={() => (way ? replaceState("?tab=2", {}) : wipeState())}>Second tab</button>
