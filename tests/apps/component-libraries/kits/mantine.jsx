import "@mantine/core/styles.css";
import { Button, Drawer, MantineProvider, Modal, Pagination, Select, Tabs } from "@mantine/core";
import { STATUSES, TABS } from "../app.js";
import { startWith } from "../react-page.jsx";

startWith({
  Provider: MantineProvider,
  Button,
  Filter: ({ status, setList }) => <Select value={status} data={STATUSES} onChange={(status) => setList({ status })} />,
  Pager: ({ page, pages, setList }) => <Pagination value={page} total={pages} onChange={(page) => setList({ page })} />,
  Tabs: ({ tab, setTab }) => (
    <Tabs value={tab} onChange={setTab}>
      <Tabs.List>
        {TABS.map((value) => (
          <Tabs.Tab key={value} value={value}>
            {value}
          </Tabs.Tab>
        ))}
      </Tabs.List>
    </Tabs>
  ),
  Overlays: ({ overlay, close }) => (
    <>
      <Modal opened={overlay === "dialog"} onClose={close}>
        Order this part
      </Modal>
      <Drawer opened={overlay === "drawer"} onClose={close}>
        Notes on this part
      </Drawer>
    </>
  ),
});
