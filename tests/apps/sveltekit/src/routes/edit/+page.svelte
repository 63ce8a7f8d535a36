<script>
  import { beforeNavigate, goto } from "$app/navigation";

  let dirty = $state(false);
  let blocked = $state.raw();
  let leaving = false;

  beforeNavigate((navigation) => {
    if (!dirty || leaving || navigation.willUnload) return;
    navigation.cancel();
    blocked = navigation;
  });

  function leave() {
    leaving = true;
    if (blocked.delta) history.go(blocked.delta);
    else goto(blocked.to.url, { replaceState: blocked.to.url.href === location.href });
    blocked = undefined;
  }
</script>

<h1>Edit</h1>
<label>Unsaved<input type="checkbox" bind:checked={dirty} /></label>
{#if blocked}
  <p><button onclick={leave}>Leave</button><button onclick={() => (blocked = undefined)}>Stay</button></p>
{/if}
