import { redirect } from "next/navigation";

async function send() {
  "use server";
  redirect("/thanks");
}

export default function Contact() {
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
