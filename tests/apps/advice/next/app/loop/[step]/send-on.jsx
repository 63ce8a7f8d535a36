"use client";

import { useRouter } from "next/navigation";
import { useEffect } from "react";

let rounds = 0;

export function SendOn({ to }) {
  const router = useRouter();
  useEffect(() => void (++rounds < 8 && router.replace(to)), [to]);
  return null;
}
