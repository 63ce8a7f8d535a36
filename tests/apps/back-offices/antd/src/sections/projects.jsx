import { useParams } from "react-router";
import { FIXED } from "../fixed.js";
import { useQuery } from "../navigation.js";
import { DetailPage } from "../pages/DetailPage.jsx";
import { setTitle } from "../pages/Page.jsx";

/** People keep several tabs of a project open, so the title names the tab. */
export function Detail({ section }) {
  const { id } = useParams();
  const { query, setQuery } = useQuery();
  const titleOf = (tab = "overview") => `Project ${tab} (no. ${id})`;
  async function showTab(tab) {
    await setQuery({ tab });
    if (!FIXED) setTitle(titleOf(tab)); // bug: stale-title
  }
  return <DetailPage section={section} title={FIXED ? titleOf(query.tab) : titleOf()} onTab={showTab} />;
}
