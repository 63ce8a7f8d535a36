import { FIXED } from "../fixed.js";
import { useGo } from "../navigation.js";
import { ListPage } from "../pages/ListPage.jsx";

/** As in a file manager, a double click opens a document. It opens at its notes. */
export function List({ section }) {
  const go = useGo();
  async function open(id) {
    await go(`/${section.path}/${id}`);
    await go(`/${section.path}/${id}?tab=notes`, { replace: FIXED }); // bug: double-click-pushes-twice
  }
  return (
    <ListPage section={section} onRow={({ id }) => ({ onDoubleClick: () => open(id), style: { cursor: "pointer" } })} />
  );
}
