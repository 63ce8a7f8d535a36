import { Button, Dialog, Drawer, MenuItem, Pagination, Select, Tab, Tabs } from "@mui/material";
import { STATUSES, TABS } from "../app.js";
import { startWith } from "../react-page.jsx";

startWith({
  Button,
  Filter: ({ status, setList }) => (
    <Select value={status} onChange={({ target }) => setList({ status: target.value })}>
      {STATUSES.map((value) => (
        <MenuItem key={value} value={value}>
          {value}
        </MenuItem>
      ))}
    </Select>
  ),
  Pager: ({ page, pages, setList }) => (
    <Pagination page={page} count={pages} onChange={(_, page) => setList({ page })} />
  ),
  Tabs: ({ tab, setTab }) => (
    <Tabs value={tab} onChange={(_, value) => setTab(value)}>
      {TABS.map((value) => (
        <Tab key={value} value={value} label={value} />
      ))}
    </Tabs>
  ),
  Overlays: ({ overlay, close }) => (
    <>
      <Dialog open={overlay === "dialog"} onClose={close}>
        Order this part
      </Dialog>
      <Drawer open={overlay === "drawer"} onClose={close}>
        Notes on this part
      </Drawer>
    </>
  ),
});
