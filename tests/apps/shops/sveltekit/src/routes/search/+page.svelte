<script>
  import { goto } from "$app/navigation";
  import { page } from "$app/state";

  const query = $derived(page.url.searchParams.get("q"));

  function search(event) {
    event.preventDefault();
    const fields = new URLSearchParams(new FormData(event.currentTarget));
    goto(`/search?${fields}`); // call: search
  }
</script>

<h1>{query ? `Results for ${query}` : "Search"}</h1>
<form onsubmit={search}>
  <label>Query <input name="q" value={query} /></label>
  <button>Find</button>
</form>
