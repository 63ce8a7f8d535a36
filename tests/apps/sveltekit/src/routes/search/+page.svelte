<script>
  import { goto } from "$app/navigation";
  import { page } from "$app/state";

  const q = $derived(page.url.searchParams.get("q"));

  function submitSearch(event) {
    event.preventDefault();
    goto(`/search?${new URLSearchParams(new FormData(event.currentTarget))}`);
  }
</script>

<h1>{q ? `Results for ${q}` : "Search"}</h1>
<form onsubmit={submitSearch}>
  <label>Query<input name="q" /></label>
  <button>Find</button>
</form>
