<script>
  import { page } from "$app/state";
</script>

<h1>Item {page.params.id}</h1>
