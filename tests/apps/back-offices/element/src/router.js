import { createRouter, createWebHistory } from "vue-router";
import sections from "../sections.json";
import DashboardPage from "./pages/DashboardPage.vue";
import DetailPage from "./pages/DetailPage.vue";
import FormPage from "./pages/FormPage.vue";
import HistoryPage from "./pages/HistoryPage.vue";
import ListPage from "./pages/ListPage.vue";
import SettingsPage from "./pages/SettingsPage.vue";
import { codeOf } from "./placement.js";

const own = import.meta.glob("./sections/*.vue", { eager: true, import: "default" });

function routesOf(section) {
  const { path, name, pages } = section;
  const owner = sections.find((one) => one.path === codeOf(path));
  const route = (kind, pattern, standard) => ({
    name: name + kind,
    path: `/${path}${pattern}`,
    component: own[`./sections/${owner.name}${kind}.vue`] ?? standard,
    props: ({ params }) => ({ section, ...params }),
  });
  return [
    route("List", "", ListPage),
    route("Detail", "/:id", DetailPage),
    route("Form", pages.includes("new") ? "/new" : "/:id/edit", FormPage),
    ...(pages.includes("history") ? [route("History", "/:id/history", HistoryPage)] : []),
  ];
}

/** A page is too short for its offset until its data has come. */
async function whenTallEnough(to, position) {
  const giveUp = performance.now() + 5000;
  while (document.documentElement.scrollHeight - innerHeight < position.top - 1 && performance.now() < giveUp) {
    await new Promise(requestAnimationFrame);
    if (router.currentRoute.value.fullPath !== to.fullPath) return false;
  }
  return position;
}

export const router = createRouter({
  history: createWebHistory(),
  routes: [
    { name: "Dashboard", path: "/", component: DashboardPage },
    { name: "Settings", path: "/settings", component: SettingsPage },
    ...sections.flatMap(routesOf),
  ],
  scrollBehavior: (to, from, saved) => (saved ? whenTallEnough(to, saved) : to.path !== from.path && { top: 0 }),
});
