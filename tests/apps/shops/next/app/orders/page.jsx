"use client";
import { useRouter } from "next/navigation";
import { useEffect } from "react";

export default function Orders() {
  const router = useRouter();
  useEffect(() => {
    router.push("/login"); // bug: back-trap
  }, [router]);
  return <h1>Orders</h1>;
}
