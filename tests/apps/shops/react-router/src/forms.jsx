import { useState } from "react";
import { useBlocker, useNavigate, useSearchParams } from "react-router";

export function Search() {
  const navigate = useNavigate();
  const [params] = useSearchParams();
  const query = params.get("q");

  function search(event) {
    event.preventDefault();
    const fields = new URLSearchParams(new FormData(event.currentTarget));
    void navigate(`/search?${fields}`); // call: search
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

export function Contact() {
  const navigate = useNavigate();

  async function send(fields) {
    await fetch("/api/messages", { method: "POST", body: fields });
    void navigate("/thanks"); // call: sent
  }

  return (
    <main>
      <h1>Contact</h1>
      <form action={send}>
        <label>
          Message <input name="message" />
        </label>
        <button>Send</button>
      </form>
    </main>
  );
}

export function Edit() {
  const [unsaved, setUnsaved] = useState(false);
  useBlocker(unsaved);
  return (
    <main>
      <h1>Edit</h1>
      <label>
        <input type="checkbox" checked={unsaved} onChange={(event) => setUnsaved(event.target.checked)} /> Unsaved
      </label>
    </main>
  );
}
