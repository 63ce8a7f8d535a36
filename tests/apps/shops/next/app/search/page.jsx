"use client";
import { useRouter } from "next/navigation";
import { use } from "react";

export default function Search({ searchParams }) {
  const router = useRouter();
  const { q: query } = use(searchParams);

  function search(event) {
    event.preventDefault();
    const fields = new URLSearchParams(new FormData(event.currentTarget));
    router.push(`/search?${fields}`); // call: search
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
