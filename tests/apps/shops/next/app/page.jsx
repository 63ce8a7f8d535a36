"use client";
import Link from "next/link";
import { useRouter } from "next/navigation";

export default function Home() {
  const router = useRouter();

  function openReport() {
    router.push("/slow"); // call: slow
  }

  function openLater() {
    setTimeout(() => {
      if (location.pathname !== "/") return;
      router.push("/products"); // call: timer
    }, 300);
  }

  async function surprise() {
    const response = await fetch("/surprise.json");
    const { id } = await response.json();
    if (location.pathname !== "/") return;
    router.push(`/products/${id}`); // call: fetched
  }

  return (
    <main>
      <h1>Home</h1>
      <button onClick={openReport}>Slow report</button>
      <button onClick={openLater}>In a moment</button>
      <button onClick={surprise}>Surprise me</button>
      <Link href="/moved">Old catalogue</Link>
    </main>
  );
}
