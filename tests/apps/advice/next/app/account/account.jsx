"use client";

import { useRouter } from "next/navigation";
import { useEffect } from "react";
import { isMember, setMember } from "../../shared.js";
import { useGo } from "../way.jsx";

export function Account() {
  const [router, go] = [useRouter(), useGo()];
  useEffect(() => void (isMember() || go("/login")), []);
  return (
    <>
      <h1>Account</h1>
      <button onClick={() => (setMember(false), router.push("/login"))}>Quit</button>
    </>
  );
}
