<script>
import { beforeNavigate } from "$app/navigation";
import { blockByHand, way } from "$lib/shared.js";

if (way) beforeNavigate(({ cancel }) => cancel());
else blockByHand();
</script>

<h1>Editor</h1>
