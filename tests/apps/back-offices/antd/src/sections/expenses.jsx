import { App, Button } from "antd";
import { useEffect, useRef } from "react";
import { useLocation, useOutletContext } from "react-router";
import { FIXED } from "../fixed.js";
import { DetailPage } from "../pages/DetailPage.jsx";

const RECEIPTS = {
  title: "Add a receipt",
  content: "Lay the receipt flat, and photograph all four corners.",
  width: "100vw",
  style: { top: 0 },
  styles: { container: { height: "100vh" } },
};

/** Receipts are photographed, so only a phone offers to add one. */
export function Detail({ section }) {
  const { key } = useLocation();
  const { phone } = useOutletContext();
  const { modal } = App.useApp();
  const sheet = useRef();
  useEffect(() => (FIXED ? () => sheet.current?.destroy() : undefined), [key]);
  function addReceipt() {
    sheet.current = modal.info(RECEIPTS); // bug: phone-sheet-left-open
  }
  return <DetailPage section={section} actions={phone && <Button onClick={addReceipt}>Add receipt</Button>} />;
}
