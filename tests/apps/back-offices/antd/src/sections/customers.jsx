import { useState } from "react";
import { FIXED } from "../fixed.js";
import { ListPage } from "../pages/ListPage.jsx";
import { isOnOtherControl } from "../placement.js";

export function List({ section }) {
  const [filter, setFilter] = useState(); // bug: filter-in-state
  if (FIXED) return <ListPage section={section} />;
  return isOnOtherControl("filter-in-state") ? (
    <ListPage section={section} values={{ q: filter }} onSearch={setFilter} />
  ) : (
    <ListPage section={section} values={{ status: filter }} onStatus={setFilter} />
  );
}
