<script>
  import { beforeNavigate } from "$app/navigation";

  let unsaved = $state(false);

  beforeNavigate(({ cancel }) => {
    if (unsaved) cancel();
  });
</script>

<h1>Edit</h1>
<label><input type="checkbox" bind:checked={unsaved} /> Unsaved</label>
