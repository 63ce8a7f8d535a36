import { Button } from "antd";
import { useState } from "react";
import { useNavigate } from "react-router";
import { FIXED } from "../fixed.js";
import { here } from "../navigation.js";
import { DetailPage } from "../pages/DetailPage.jsx";
import { isOnOtherControl } from "../placement.js";

export function Detail({ section }) {
  const navigate = useNavigate();
  const [version, setVersion] = useState(0);
  function refresh() {
    setVersion(version + 1);
    void navigate(here(), { replace: FIXED }); // bug: refresh-pushes
  }
  if (isOnOtherControl("refresh-pushes"))
    return <DetailPage section={section} version={version} actions={<Button onClick={refresh}>Refresh</Button>} />;
  return (
    <DetailPage
      section={section}
      version={version}
      commands={[{ key: "refresh", label: "Refresh", onClick: refresh }]}
    />
  );
}
