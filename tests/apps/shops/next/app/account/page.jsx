"use client";
import { useRouter } from "next/navigation";
import { useEffect } from "react";

export default function Account() {
  const router = useRouter();
  useEffect(() => {
    router.replace("/login"); // call: guard
  }, [router]);
  return <h1>Account</h1>;
}
