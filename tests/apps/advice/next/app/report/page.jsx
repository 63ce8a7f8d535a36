"use client";

import { useEffect } from "react";
import { nextVisit } from "../../shared.js";
import { useGo } from "../way.jsx";

export default function Report() {
  const go = useGo();
  useEffect(() => go(`?visit=${nextVisit()}`), []);
  return <h1>Report</h1>;
}
