import { Button, Drawer, Modal, Pagination, Select, Tabs } from "antd";
import { STATUSES, TABS } from "../app.js";
import { startWith } from "../react-page.jsx";

startWith({
  Button,
  Filter: ({ status, setList }) => (
    <Select
      style={{ width: 160 }}
      value={status}
      options={STATUSES.map((value) => ({ value }))}
      onChange={(status) => setList({ status })}
    />
  ),
  Pager: ({ page, pages, setList }) => (
    <Pagination current={page} total={pages} pageSize={1} onChange={(page) => setList({ page })} />
  ),
  Tabs: ({ tab, setTab }) => (
    <Tabs activeKey={tab} items={TABS.map((key) => ({ key, label: key }))} onChange={setTab} />
  ),
  Overlays: ({ overlay, close }) => (
    <>
      <Modal open={overlay === "dialog"} onCancel={close}>
        Order this part
      </Modal>
      <Drawer open={overlay === "drawer"} onClose={close}>
        Notes on this part
      </Drawer>
    </>
  ),
});
