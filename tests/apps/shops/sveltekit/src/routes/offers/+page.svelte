<script>
  import { goto } from "$app/navigation";

  function showOffers() {
    goto("/offers"); // bug: duplicate-entry
  }
</script>

<h1>Offers</h1>
<button onclick={showOffers}>Show offers</button>
