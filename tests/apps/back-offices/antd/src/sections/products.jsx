import { useNavigate } from "react-router";
import { FIXED } from "../fixed.js";
import { withQuery } from "../navigation.js";
import { ListPage } from "../pages/ListPage.jsx";

export function List({ section }) {
  const navigate = useNavigate();
  function search(text) {
    void navigate(withQuery({ q: text, page: undefined }), { replace: FIXED }); // bug: push-per-keystroke
  }
  return <ListPage section={section} onSearch={search} />;
}
