import { useRouter } from "next/router";
import { useEffect } from "react";

export default function Orders() {
  const router = useRouter();
  useEffect(() => {
    void router.push("/login"); // bug: back-trap
  }, [router]);
  return <h1>Orders</h1>;
}
