import { useState } from "react";
import { useParams } from "react-router";
import { FIXED } from "../fixed.js";
import { useGo } from "../navigation.js";
import { DetailPage } from "../pages/DetailPage.jsx";

export function Detail({ section }) {
  const go = useGo();
  const params = useParams();
  const [id, setId] = useState(params.id); // bug: stale-record
  function showNext(next) {
    setId(next);
    void go(`/${section.path}/${next}`);
  }
  return <DetailPage section={section} id={FIXED ? params.id : id} onNext={showNext} />;
}
