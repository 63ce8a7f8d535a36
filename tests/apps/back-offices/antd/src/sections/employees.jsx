import { useNavigate } from "react-router";
import { FIXED } from "../fixed.js";
import { withQuery } from "../navigation.js";
import { ListPage } from "../pages/ListPage.jsx";

export function List({ section }) {
  const navigate = useNavigate();
  const close = () => navigate(withQuery({ preview: undefined })); // bug: close-pushes
  return <ListPage section={section} onClosePreview={FIXED ? undefined : close} />;
}
