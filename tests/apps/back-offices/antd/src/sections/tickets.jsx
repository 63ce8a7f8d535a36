import { Button, Typography } from "antd";
import { useEffect } from "react";
import { useLocation, useOutletContext } from "react-router";
import { FIXED } from "../fixed.js";
import { DetailPage } from "../pages/DetailPage.jsx";
import { isOnOtherControl } from "../placement.js";

const GUIDE = {
  title: "How to answer",
  content: (
    <Typography.Paragraph>Greet the customer by name, and say when they will hear from us.</Typography.Paragraph>
  ),
};

export function Detail({ section }) {
  const { key } = useLocation();
  const { setSidePanel } = useOutletContext();
  useEffect(() => (FIXED ? () => setSidePanel(undefined) : undefined), [key, setSidePanel]);
  const showGuide = () => setSidePanel(GUIDE); // bug: drawer-left-open
  if (isOnOtherControl("drawer-left-open"))
    return <DetailPage section={section} commands={[{ key: "guide", label: "Answer guide", onClick: showGuide }]} />;
  return <DetailPage section={section} actions={<Button onClick={showGuide}>Answer guide</Button>} />;
}
