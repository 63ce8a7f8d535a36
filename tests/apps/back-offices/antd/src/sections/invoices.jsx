import { useEffect } from "react";
import { useNavigate } from "react-router";
import { FIXED } from "../fixed.js";
import { useQuery, withQuery } from "../navigation.js";
import { ListPage } from "../pages/ListPage.jsx";

/** Accountants want the open invoices first. */
export function List({ section }) {
  const navigate = useNavigate();
  const { query } = useQuery();
  useEffect(() => {
    if (!query.status) void navigate(withQuery({ status: "Open" }), { replace: FIXED }); // bug: redirect-pushes
  }, [query.status, navigate]);
  return query.status ? <ListPage section={section} /> : null;
}
