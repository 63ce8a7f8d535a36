"use client";

import { useRouter } from "next/navigation";
import { createContext, use } from "react";

const Way = createContext("");

export const useWay = () => use(Way);
export const WayProvider = ({ way, children }) => <Way value={way}>{children}</Way>;

/** Pushes, or with a fix replaces. */
export function useGo() {
  const [router, way] = [useRouter(), useWay()];
  return (url) => router[way ? "replace" : "push"](url, { scroll: false });
}
