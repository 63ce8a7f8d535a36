import { useRouter } from "next/router";

export default function Contact() {
  const router = useRouter();

  async function send(event) {
    event.preventDefault();
    await fetch("/api/messages", { method: "POST", body: new URLSearchParams(new FormData(event.currentTarget)) });
    void router.push("/thanks"); // call: sent
  }

  return (
    <main>
      <h1>Contact</h1>
      <form onSubmit={send}>
        <label>
          Message <input name="message" />
        </label>
        <button>Send</button>
      </form>
    </main>
  );
}
