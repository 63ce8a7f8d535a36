import "element-plus/dist/index.css";
import { ElButton, ElDialog, ElDrawer, ElOption, ElPagination, ElSelect, ElTabPane, ElTabs } from "element-plus";
import { createApp, h, shallowRef } from "vue";
import { STATUSES, TABS, start } from "../app.js";

const button = (text, onClick) => h(ElButton, { key: text, onClick }, () => text);

const list = ({ status, page, pages, rows, open, setList }) => [
  h(ElSelect, { modelValue: status, onChange: (status) => setList({ status }) }, () =>
    STATUSES.map((value) => h(ElOption, { value })),
  ),
  h(
    "ul",
    rows.map(({ name }) =>
      h(
        "li",
        { key: name },
        button(name, () => open(name)),
      ),
    ),
  ),
  h(ElPagination, {
    layout: "pager",
    currentPage: page,
    pageCount: pages,
    "onUpdate:currentPage": (page) => setList({ page }),
  }),
];

const part = ({ tab, setTab, show }) => [
  h(ElTabs, { modelValue: tab, onTabClick: ({ paneName }) => setTab(paneName) }, () =>
    TABS.map((name) => h(ElTabPane, { name, label: name })),
  ),
  button("Dialog", () => show("dialog")),
  button("Drawer", () => show("drawer")),
];

const page = (app) => [
  h("h1", app.part || "Parts"),
  h("div", { key: app.part }, app.part ? part(app) : list(app)),
  h(ElDialog, { modelValue: app.overlay === "dialog" }, () => "Order this part"),
  h(ElDrawer, { modelValue: app.overlay === "drawer" }, () => "Notes on this part"),
];

const current = shallowRef();
start((app) => (current.value = app));
createApp({ render: () => page(current.value) }).mount("#app");
