<script>
  import { page } from "$app/state";

  function goBack() {
    history.back();
  }
</script>

<h1>Item {page.params.id}</h1>
<button onclick={goBack}>Go back</button>
