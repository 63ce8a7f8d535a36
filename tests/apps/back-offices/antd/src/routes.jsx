import { Result } from "antd";
import sections from "../sections.json";
import { Dashboard } from "./pages/Dashboard.jsx";
import { DetailPage } from "./pages/DetailPage.jsx";
import { EditPage } from "./pages/EditPage.jsx";
import { HistoryPage } from "./pages/HistoryPage.jsx";
import { ListPage } from "./pages/ListPage.jsx";
import { NewPage } from "./pages/NewPage.jsx";
import { Settings } from "./pages/Settings.jsx";
import { codeOf } from "./placement.js";

const own = import.meta.glob("./sections/*.jsx", { eager: true });

function routesOf(section) {
  const { path, pages } = section;
  const { List = ListPage, Detail = DetailPage, New = NewPage } = own[`./sections/${codeOf(path)}.jsx`] ?? {};
  const route = (pattern, Page) => ({ path: pattern, element: <Page key={path} section={section} /> });
  return [
    route(path, List),
    route(`${path}/:id`, Detail),
    route(`${path}/:id/history`, HistoryPage),
    pages.includes("new") ? route(`${path}/new`, New) : route(`${path}/:id/edit`, EditPage),
  ];
}

export const routes = [
  { index: true, element: <Dashboard /> },
  { path: "settings", element: <Settings /> },
  ...sections.flatMap(routesOf),
  { path: "*", element: <Result status="404" title="Page not found" /> },
];
