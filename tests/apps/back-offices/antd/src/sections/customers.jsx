import { useState } from "react";
import { FIXED } from "../fixed.js";
import { ListPage } from "../pages/ListPage.jsx";

export function List({ section }) {
  const [status, setStatus] = useState("all"); // bug: filter-in-state
  return FIXED ? (
    <ListPage section={section} />
  ) : (
    <ListPage section={section} values={{ status }} onStatus={setStatus} />
  );
}
