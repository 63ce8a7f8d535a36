import { useState } from "react";
import { FIXED } from "../fixed.js";
import { ListPage } from "../pages/ListPage.jsx";

export function List({ section }) {
  const [page, setPage] = useState(1); // bug: page-in-state
  return FIXED ? <ListPage section={section} /> : <ListPage section={section} values={{ page }} onPage={setPage} />;
}
