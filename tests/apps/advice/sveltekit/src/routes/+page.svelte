<script>
import { goto } from "$app/navigation";
import { setMember } from "$lib/shared.js";
</script>

<h1>Home</h1>
<button onclick={() => (setMember(true), goto("/account"))}>Join</button>
