import "@angular/compiler";
import { Location } from "@angular/common";
import { Component, inject, signal } from "@angular/core";
import { bootstrapApplication } from "@angular/platform-browser";
import {
  ActivatedRoute,
  RedirectCommand,
  Router,
  RouterLink,
  RouterOutlet,
  provideRouter,
  withInMemoryScrolling,
  withRouterConfig,
} from "@angular/router";
import { LINKS, isMember, nextVisit, setMember, unzoom, way, wipeState, zoom } from "./shared.js";

const replaceUrl = Boolean(way);

/** `setUp` gives what the template uses. */
function route(path, title, template, setUp = () => ({}), more = {}) {
  class Page {
    constructor() {
      const router = inject(Router);
      const setQuery = (queryParams) => router.navigate([], { queryParams, replaceUrl });
      Object.assign(this, setUp({ router, setQuery, route: inject(ActivatedRoute) }));
    }
    ngOnDestroy() {
      this.cleanUp?.();
    }
  }
  const selector = `page-${path.replace(/\W/g, "")}x`;
  return { path, component: Component({ selector, template: `<h1>${title}</h1>${template}` })(Page), ...more };
}

const button = (text) => `<button (click)="press()">${text}</button>`;

function guard() {
  if (isMember() || !way.includes("guard")) return true;
  const login = inject(Router).parseUrl("/login");
  return way.includes("RedirectCommand") ? new RedirectCommand(login, { replaceUrl }) : login;
}

const routes = [
  route("", "Home", button("Join"), ({ router }) => ({
    press: () => (setMember(true), router.navigate(["/account"])),
  })),
  route("about", "About", ""),
  route("login", "Members only", ""),
  route("items/:id", "Item {{ id() }}", button("Next item"), ({ router, route }) => {
    const id = signal(route.snapshot.paramMap.get("id"));
    if (way) route.paramMap.subscribe((params) => id.set(params.get("id")));
    return { id, press: () => (id.set("2"), router.navigate(["/items/2"])) };
  }),
  route(
    "tea",
    "Tea",
    button("To coffee"),
    ({ router }) => ({ press: () => (way || (document.title = "Coffee"), router.navigate(["/coffee"])) }),
    way && { title: "Tea" },
  ),
  route("coffee", "Coffee", "", undefined, way && { title: "Coffee" }),
  route(
    "list",
    "List",
    `<label><input type="checkbox" [checked]="ticked()" (change)="tick()" />In stock</label>`,
    ({ setQuery, route }) => {
      const ticked = signal(false);
      route.queryParamMap.subscribe((params) => ticked.set(params.has("stock")));
      return { ticked, tick: () => (way ? setQuery({ stock: 1 }) : ticked.set(true)) };
    },
  ),
  route("gallery", "Gallery", button("Zoom"), () => ({ press: zoom, cleanUp: way ? unzoom : undefined })),
  route(
    "search",
    "Search",
    `<input aria-label="Words" (input)="type($event)" />${button("Find tea")}`,
    ({ setQuery }) => {
      const location = inject(Location);
      // The router replaces for the same URL by itself, so the bug takes a call of Location.
      const press = () => (way ? setQuery({ q: "tea" }) : location.go("/search", "q=tea", history.state));
      return { press, type: ({ target }) => setQuery({ q: target.value }) };
    },
  ),
  route(
    "guide",
    "Guide",
    `${button("Open")}@if (open()) {<div style="position: fixed; inset: 0; background: #0008"><h2>Sizes</h2><button (click)="close()">Close</button></div>}`,
    ({ router, route, setQuery }) => {
      const [open, location] = [signal(false), inject(Location)];
      route.queryParamMap.subscribe((params) => open.set(params.has("open")));
      return {
        open,
        press: () => router.navigate([], { queryParams: { open: 1 } }),
        close: () => (way.includes("back") ? location.back() : setQuery({})),
      };
    },
  ),
  route(
    "report",
    "Report",
    "",
    ({ route, setQuery }) => void route.url.subscribe(() => setTimeout(() => setQuery({ visit: nextVisit() }))),
  ),
  route(
    "account",
    "Account",
    button("Quit"),
    ({ router }) => {
      if (!isMember()) setTimeout(() => router.navigate(["/login"], { replaceUrl }));
      return { press: () => (setMember(false), router.navigate(["/login"])) };
    },
    { canActivate: [guard] },
  ),
  route("tabs", "Tabs", button("Second tab"), ({ setQuery }) => ({
    press: way ? () => setQuery({ tab: 2 }) : wipeState,
  })),
  route("edit", "Editor", "", undefined, { canDeactivate: [() => false] }),
  route("long", "Archive", `<div style="height: 5000px"></div>`),
];

const links = Object.entries(LINKS).map(([to, text]) => `<a routerLink="${to}">${text}</a>`);
const template = `<nav style="position: fixed; top: 0">${links.join("")}</nav><br /><router-outlet />`;
const App = Component({ selector: "#app", imports: [RouterLink, RouterOutlet], template })(class {});

const features = [
  withInMemoryScrolling({ scrollPositionRestoration: way.includes("withInMemoryScrolling") ? "enabled" : "top" }),
  withRouterConfig({ canceledNavigationResolution: way.includes("withRouterConfig") ? "computed" : "replace" }),
];
void bootstrapApplication(App, { providers: [provideRouter(routes, ...features)] });
