<script>
import { LINKS } from "$lib/shared.js";

const { children } = $props();
</script>

<nav>{#each Object.entries(LINKS) as [href, text] (href)}<a {href}>{text}</a>{/each}</nav>
{@render children()}
