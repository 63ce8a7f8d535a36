import { useRouter } from "next/router";
import { useEffect } from "react";

export default function Account() {
  const router = useRouter();
  useEffect(() => {
    void router.replace("/login"); // call: guard
  }, [router]);
  return <h1>Account</h1>;
}
