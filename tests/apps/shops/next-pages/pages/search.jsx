import { useRouter } from "next/router";

export default function Search() {
  const router = useRouter();
  const query = router.query.q?.toString();

  function search(event) {
    event.preventDefault();
    const fields = new URLSearchParams(new FormData(event.currentTarget));
    void router.push(`/search?${fields}`); // call: search
  }

  return (
    <main>
      <h1>{query ? `Results for ${query}` : "Search"}</h1>
      <form onSubmit={search}>
        <label>
          Query <input key={query} name="q" defaultValue={query} />
        </label>
        <button>Find</button>
      </form>
    </main>
  );
}
