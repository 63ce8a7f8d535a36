"use client";

import { useRouter } from "next/navigation";
import { setMember } from "../shared.js";

export default function Home() {
  const router = useRouter();
  return (
    <>
      <h1>Home</h1>
      <button onClick={() => (setMember(true), router.push("/account"))}>Join</button>
    </>
  );
}
