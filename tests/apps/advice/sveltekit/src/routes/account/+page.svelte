<script>
import { afterNavigate, goto } from "$app/navigation";
import { isMember, setMember, way } from "$lib/shared.js";

afterNavigate(() => isMember() || goto("/login", { replaceState: Boolean(way) }));
</script>

<h1>Account</h1>
<button onclick={() => (setMember(false), goto("/login"))}>Quit</button>
